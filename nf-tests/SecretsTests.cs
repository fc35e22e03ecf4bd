using Hub75.Config;
using nanoFramework.TestFramework;

namespace Hub75.NfTests;

[TestClass]
public class SecretsTests
{
    private const string Running = "{'control':{'token':'older'},'mqtt':{'password':' p\\\\w '}}";

    [DataRow("{ // hunter2\n'name':'a'}", "{ // #######\n'name':'a'}")]
    [DataRow("# größer\r\n{'name':/* one\ntwo */'a'} //", "# ########\r\n{'name':/* ###\n### */'a'} //")]
    [DataRow("{ /* one */ /* two */ 'board':'//#'}", "{ /* ### */ /* ### */ 'board':'//#'}")]
    [DataRow("{'_comment':'a \\'b\\'','name':'a','':['hunter2']}", "{'_comment':'# #####','name':'a','':['#######']}")]
    [DataRow("{'layout':{'panels':[{'x':'0','note':'abc'}]},'inputs':{'allow':['1.2.3.4']}}", "{'layout':{'panels':[{'x':'0','note':'###'}]},'inputs':{'allow':['1.2.3.4']}}")]
    public void Anyone_gets_the_settings_with_every_remark_masked_and_sending_them_back_loses_none(string json, string expected)
    {
        byte[] shown = ConfigText.ForAnyone(Configs.Bytes(json));
        AssertText(expected, shown);
        AssertText(json, ConfigText.WithSecretsOf(shown, Configs.Bytes(json), string.Empty));
    }

    [DataRow("{ // one\n/* three */}", "{/* ##### */ // new\n}", "{/* three */ // new\n}")]
    [DataRow("{ // a*/b\n}", "{ /* ####*/}", "{ /* ####*/}")]
    [DataRow("{ // no 1a\n}", "{ // no 1#\n}", "{ // no 1#\n}")]
    public void Only_a_mask_that_fits_gets_its_words_back(string running, string sent, string expected) =>
        AssertText(expected, ConfigText.WithSecretsOf(Configs.Bytes(sent), Configs.Bytes(running), string.Empty));

    [DataRow("{ // The hall, 2 of 64x32\n'name':'a'}", "{ // The hall, 2 of 64x32\n'name':'a'}")]
    [DataRow("{ // old token: abc\n'name':'a' // left\n}", "{ // old token: ###\n'name':'a' // left\n}")]
    [DataRow("{ // 'token': 'abc',\n}", "{ // 'token': ######\n}")]
    [DataRow("{ /* WiFi home\n   abc */ 'name':'a'}", "{ /* #### ####\n   ### */ 'name':'a'}")]
    [DataRow("{ # Password:\n # abc\n # def\n'name':'a' # left\n}", "{ # Password:\n # ###\n # ###\n'name':'a' # left\n}")]
    [DataRow("{'control':{\n// abc\n'port':1} // was def\n,'name':'a' // left\n}", "{'control':{\n// ###\n'port':1} // was ###\n,'name':'a' // left\n}")]
    [DataRow("{ // see s3cret\n'control':{'token':'s3cret'}}", "{ // ### ######\n'control':{}}")]
    [DataRow("{'control':{'port':1,'previous':'abc'}}", "{'control':{'port':1,'previous':'###'}}")]
    [DataRow("{'note':'the pw is abc','by':'me'}", "{'note':'### ## ## ###','by':'me'}")]
    public void The_tokens_holder_gets_comments_with_likely_secrets_masked(string json, string expected) =>
        AssertText(expected, ConfigText.WithoutToken(Configs.Bytes(json)));

    [TestMethod]
    public void No_secret_is_shown_under_its_own_key_or_beside_it()
    {
        foreach (string path in Secrets.Paths())
        {
            string[] keys = path.Split('.');
            byte[] file = Configs.Bytes("{ // hunter2\n'note':'hunter2',\n'" + keys[0] + "':{'" + keys[1] + "':'hunter2'}}");
            Assert.DoesNotContains("hunter2", Configs.Text(ConfigText.WithoutToken(file)) + Configs.Text(ConfigText.ForAnyone(file)));
        }
    }

    [DataRow("{}", "{ 'control': { 'token': 't0k' } }")]
    [DataRow("{'control':{'token':' '},'mqtt':{}}", "{'control':{'token':'t0k'},'mqtt':{ 'password': ' p\\\\w ' }}")]
    [DataRow("{'control':{'token':'new'},'mqtt':{'password':''}}", "{'control':{'token':'new'},'mqtt':{'password':''}}")]
    [DataRow("{'control':1}", "{'control':1}")]
    [DataRow("{'control'", "{'control'")]
    public void A_config_that_is_sent_back_keeps_the_secrets_that_it_lacks(string json, string expected) =>
        AssertText(expected, ConfigText.WithSecretsOf(Configs.Bytes(json), Configs.Bytes(Running), "t0k"));

    [DataRow("{'name':'my s3cret!','control':{'token':'my s3cret!'}}")]
    [DataRow("{'inputs':{'allow':['s3cret-and-more-than-forty-letters-in-all-0123']},'control':{'token':'s3cret-and-more-than-forty-letters-in-all-0123'}}")]
    [DataRow("{'s3cret':1,'control':{'token':'s3cret'}}")]
    [DataRow("{'board':'s3cret','mqtt':{'password':'s3cret'}}")]
    [DataRow("{'control':{'port':'s3cret'}}")]
    public void No_message_shows_a_secret_that_was_pasted_elsewhere(string json)
    {
        ConfigProblem[] problems = ConfigReader.Read(Configs.Bytes(json)).Problems;
        Assert.IsTrue(problems.Length > 0);
        foreach (ConfigProblem problem in problems)
        {
            Assert.DoesNotContains("s3cret", problem.ToString());
        }
    }

    private static void AssertText(string expected, byte[] actual) => Assert.AreEqual(Configs.Text(Configs.Bytes(expected)), Configs.Text(actual));
}
