# Moves the functions that miss the flash cache most, for each byte of their size, into about 16 KiB of the ESP32's spare
# IRAM. They are chosen from a profile of the three kinds of stream. The small ones that are called most are here too, as
# whether those evict each other depends on where the linker puts them. A name that the build lacks is passed over.

set(HUB75_HOT_IN_NF_CoreCLR
    _ZN13CLR_RT_Thread10Execute_ILER17CLR_RT_StackFrame
    _ZN13CLR_RT_Thread13Execute_InnerEv
    _ZN13CLR_RT_Thread11FindEhBlockEP17CLR_RT_StackFramePKhS3_R23CLR_RT_ExceptionHandlerb
    _ZN17CLR_RT_StackFrame4PushEP13CLR_RT_ThreadRK25CLR_RT_MethodDef_Instancei
    _ZN17CLR_RT_StackFrame3PopEv
    _ZN22CLR_RT_ExecutionEngine16InitializeLocalsEP16CLR_RT_HeapBlockP15CLR_RT_AssemblyPK20CLR_RECORD_METHODDEF
    _ZN17CLR_RT_EventCache17FindVirtualMethodERK20CLR_RT_TypeDef_IndexRK22CLR_RT_MethodDef_IndexRS3_
    _ZN17CLR_RT_EventCache18VirtualMethodTable17FindVirtualMethodERK20CLR_RT_TypeDef_IndexRK22CLR_RT_MethodDef_IndexRS4_
    _ZN16CLR_RT_HeapBlock17LoadFromReferenceERS_
    _ZN16CLR_RT_HeapBlock16StoreToReferenceERS_i
    _ZN16CLR_RT_HeapBlock24InitializeArrayReferenceERS_i
    _ZN16CLR_RT_HeapBlock16Convert_InternalE12CLR_DataType
    _ZN16CLR_RT_HeapBlock14Compare_ValuesERKS_S1_b
    _ZN17CLR_RT_EventCache11Append_NodeEP16CLR_RT_HeapBlock
    _ZN17CLR_RT_EventCache17Extract_Node_FastEjjj
    _ZN16CLR_RT_HeapBlock6AssignERKS_
    _ZN16CLR_RT_HeapBlock21AssignAndPreserveTypeERKS_
    _ZN16CLR_RT_HeapBlock29AssignPreserveTypeCheckPinnedERKS_
    _ZNK16CLR_RT_HeapBlock12IsAValueTypeEv
    _ZNK16CLR_RT_HeapBlock6IsZeroEv
    _ZL21CompareValues_NumericRK16CLR_RT_HeapBlockS1_bi
    _ZN21CLR_RT_TypeDescriptor24ExtractObjectAndDataTypeERP16CLR_RT_HeapBlockR12CLR_DataType
    _ZN21CLR_RT_TypeDescriptor26ExtractTypeIndexFromObjectERK16CLR_RT_HeapBlockR20CLR_RT_TypeDef_Index
    _ZN24CLR_RT_FieldDef_Instance12ResolveTokenEjP15CLR_RT_Assembly
    _ZN25CLR_RT_MethodDef_Instance12ResolveTokenEjP15CLR_RT_Assembly
    _Z24CLR_UncompressFieldTokenj
    _Z25CLR_UncompressMethodTokenj
    _Z29NANOCLR_READ_UNALIGNED_UINT16IjEvRT_RPKh
)
set(HUB75_HOT_IN_NF_NativeAssemblies
    _ZN5hub754waitEiRNS_9WatchListEl
    _ZN5hub756Intake4stepENS_9FrameStepE
    _ZN5hub756Intake6reportERNS_4NewsEm
)
set(HUB75_HOT_IN___idf_lwip
    netconn_recv_data
    lwip_recvfrom
    event_callback
    get_socket
    tryget_socket
    tryget_socket_unconn
    done_socket
    sys_arch_protect
    sys_arch_unprotect
    sys_mutex_lock
    sys_mutex_unlock
    sys_arch_mbox_fetch
    sys_arch_mbox_tryfetch
    sys_mbox_trypost
    mem_malloc
    mem_free
    memp_malloc
    memp_free
    do_memp_malloc_pool
    do_memp_free_pool
)

set(HUB75_INTERPRETER_FILES Cache.cpp CLR_RT_HeapBlock.cpp CLR_RT_StackFrame.cpp Execution.cpp Interpreter.cpp
                            TypeSystem.cpp)
list(TRANSFORM HUB75_INTERPRETER_FILES PREPEND ${PROJECT_SOURCE_DIR}/src/CLR/Core/)
set_property(SOURCE ${HUB75_INTERPRETER_FILES} ${Hub75.Interop_SOURCES} APPEND PROPERTY COMPILE_OPTIONS -ffunction-sections)

# ESP-IDF's linker script takes sections by name, so each function's own is renamed before the link.
foreach(HUB75_LIBRARY NF_CoreCLR NF_NativeAssemblies __idf_lwip)
    set(HUB75_RENAMES "")
    foreach(HUB75_FUNCTION ${HUB75_HOT_IN_${HUB75_LIBRARY}})
        list(APPEND HUB75_RENAMES --rename-section .text.${HUB75_FUNCTION}=.iram1.${HUB75_FUNCTION}
                                  --rename-section .literal.${HUB75_FUNCTION}=.iram1.${HUB75_FUNCTION}.literal)
    endforeach()

    # nanoFramework's build reads this file more than once.
    if(NOT TARGET hub75_iram_${HUB75_LIBRARY})
        add_custom_target(hub75_iram_${HUB75_LIBRARY} VERBATIM
                          COMMAND ${CMAKE_OBJCOPY} ${HUB75_RENAMES} $<TARGET_FILE:${HUB75_LIBRARY}>)
        add_dependencies(${NANOCLR_PROJECT_NAME}.elf hub75_iram_${HUB75_LIBRARY})
    endif()
endforeach()
