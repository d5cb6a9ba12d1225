set(fixtures ${PROJECT_SOURCE_DIR}/tests/fixtures)

# The test is a short seeded run. With no corpus folder it keeps nothing, so it repeats.
function(poolsift_fuzzer name runs)
    add_executable(fuzz_${name} fuzz_${name}.c)
    target_link_libraries(fuzz_${name} PRIVATE poolsift_internal)
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
    file(GLOB seeds CONFIGURE_DEPENDS ${ARGN})
    list(JOIN seeds "," seeds)
    add_test(NAME fuzz_${name} COMMAND fuzz_${name} -seed=1 -runs=${runs} -max_len=4096 -timeout=20
                                       -seed_inputs=${seeds})
    set_tests_properties(fuzz_${name} PROPERTIES LABELS fuzz TIMEOUT 600)
endfunction()

poolsift_fuzzer(table 10000 ${fixtures}/results/typed-* ${fixtures}/lists/*)
poolsift_fuzzer(results 3000 ${fixtures}/results/*)
poolsift_fuzzer(sample_list 10000 ${fixtures}/lists/*)
poolsift_fuzzer(matrix 20000 ${fixtures}/matrices/*)
poolsift_fuzzer(config 3000 ${PROJECT_SOURCE_DIR}/configs/*.ini)

if(POOLSIFT_XLSX)
    string(ASCII 12 form_feed)
    set(seed "")
    foreach(part worksheets/data.xml sharedStrings.xml styles.xml workbook.xml
                 _rels/workbook.xml.rels worksheets/empty.xml)
        file(READ ${fixtures}/workbook/xl/${part} text)
        string(APPEND seed "${text}${form_feed}")
    endforeach()
    file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/workbook.seed "${seed}")
    poolsift_fuzzer(xlsx 2000 ${CMAKE_CURRENT_BINARY_DIR}/workbook.seed)
endif()
