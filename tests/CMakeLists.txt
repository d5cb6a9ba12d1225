file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC poolsift_internal ${cmocka_LIBRARY})

add_custom_target(thread_tests DEPENDS poolsift_program)

# The file name sets the label: *_slow is left out of sanitizer builds, and *_threads also runs
# under ThreadSanitizer. Exit status 77 is a skip.
function(poolsift_test name)
    if(POOLSIFT_SANITIZE AND name MATCHES "_slow$")
        return()
    endif()
    add_test(NAME ${name} COMMAND ${ARGN})
    set(environment POOLSIFT=$<TARGET_FILE:poolsift_program> POOLSIFT_SOURCE=${PROJECT_SOURCE_DIR}
        POOLSIFT_BUILD=${PROJECT_BINARY_DIR} POOLSIFT_SHARED=${PROJECT_SOURCE_DIR}/../shared
        POOLSIFT_PDF=$<BOOL:${POOLSIFT_PDF}> POOLSIFT_XLSX=$<BOOL:${POOLSIFT_XLSX}>
        POOLSIFT_SANITIZE=${POOLSIFT_SANITIZE})
    set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" SKIP_RETURN_CODE 77
                                            TIMEOUT 600)
    if(name MATCHES "_(slow|threads)$")
        set_tests_properties(${name} PROPERTIES LABELS ${CMAKE_MATCH_1})
    endif()
    if(name MATCHES "_threads$" AND TARGET ${name})
        add_dependencies(thread_tests ${name})
    endif()
endfunction()

file(GLOB_RECURSE unit_tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} unit/test_*.c)
foreach(source ${unit_tests})
    string(REGEX REPLACE "test_(.*)\\.c$" "\\1" name ${source})
    string(REPLACE "/" "_" name ${name})
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE test_support)
    poolsift_test(${name} ${name})
endforeach()

add_executable(option_table tools/option_table.c)
target_link_libraries(option_table PRIVATE poolsift_internal)

# The program itself, with faults put into its calls to the C library.
add_executable(poolsift_faulty ${PROJECT_SOURCE_DIR}/src/cli/main.c tools/faults.c)
target_link_libraries(poolsift_faulty PRIVATE poolsift_internal)
foreach(function main malloc calloc realloc fopen fsync mkdir renameat2)
    target_link_options(poolsift_faulty PRIVATE LINKER:--wrap=${function})
endforeach()

# Built against the shared library, so that it can reach only what is exported.
add_executable(library_example ${PROJECT_SOURCE_DIR}/samples/library/example.c)
target_link_libraries(library_example PRIVATE poolsift)

file(GLOB cli_tests CONFIGURE_DEPENDS cli/test_*.sh)
foreach(script ${cli_tests})
    string(REGEX REPLACE ".*/test_(.*)\\.sh$" "cli_\\1" name ${script})
    poolsift_test(${name} bash ${script})
endforeach()

# Each is a program with a main() of its own; scripts/bench builds and runs them.
add_custom_target(benchmarks)
file(GLOB benchmarks CONFIGURE_DEPENDS bench/bench_*.c)
foreach(source ${benchmarks})
    get_filename_component(name ${source} NAME_WE)
    add_executable(${name} EXCLUDE_FROM_ALL ${source})
    target_link_libraries(${name} PRIVATE test_support)
    add_dependencies(benchmarks ${name})
endforeach()

if(POOLSIFT_FUZZ)
    add_subdirectory(fuzz)
endif()
