# Moves the functions that miss the flash cache most, for each byte of their size, into about 14 KiB of the ESP32's spare
# IRAM. They are chosen from a profile of the three kinds of stream. A name that the build lacks is passed over.

set(HUB75_HOT_IN_NF_CoreCLR
    _ZN13CLR_RT_Thread10Execute_ILER17CLR_RT_StackFrame
    _ZN13CLR_RT_Thread13Execute_InnerEv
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
)
set(HUB75_HOT_IN_NF_NativeAssemblies
    _ZNK5hub756Placer4takeEllPKhlm
    _ZNK5hub756Placer7matchesEPKh
    _ZNK5hub756Placer8note_endElb
    _ZNK5hub756Placer7is_nextEll
    _ZNK5hub756Placer11note_packetElll
    _ZNK5hub756Placer9note_slotEllPKhlm
    _ZN5hub754waitERNS_9WatchListERKNS_6PlacerEPhll
)
set(HUB75_HOT_IN___idf_lwip
    netconn_recv_data
    lwip_recvfrom
    event_callback
)

set(HUB75_INTERPRETER_FILES Cache.cpp CLR_RT_HeapBlock.cpp CLR_RT_StackFrame.cpp Execution.cpp Interpreter.cpp)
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
