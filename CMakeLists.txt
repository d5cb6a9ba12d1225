cmake_minimum_required(VERSION 3.16)
project(poolsift VERSION 1.0.0 LANGUAGES C
        DESCRIPTION "Planner and decoder for two-stage pooled testing")

option(POOLSIFT_PDF "Write PDF sheets and reports (cairo, pango, libzint)" ON)
option(POOLSIFT_XLSX "Read xlsx workbooks (libzip, expat)" ON)
find_library(cmocka_LIBRARY cmocka)
include(CMakeDependentOption)
cmake_dependent_option(POOLSIFT_TESTS "Build the tests" ON cmocka_LIBRARY OFF)
option(POOLSIFT_FUZZ "Build the libFuzzer targets (clang only)" OFF)
set(POOLSIFT_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined or thread")

if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(GNUInstallDirs)
include(scripts/cmake/compiler.cmake)
include(scripts/cmake/dependencies.cmake)

# Gathers the C files under the named folders of src/.
function(poolsift_sources result)
    list(TRANSFORM ARGN REPLACE "(.+)" "${PROJECT_SOURCE_DIR}/src/\\1/*.c" OUTPUT_VARIABLE patterns)
    file(GLOB_RECURSE files CONFIGURE_DEPENDS ${patterns})
    set(${result} ${files} PARENT_SCOPE)
endfunction()

# The mathematics: no files, no printing, no dependency beyond libm and threads.
poolsift_sources(core_sources base design decode)
add_library(poolsift_core OBJECT ${core_sources})
target_include_directories(poolsift_core PUBLIC include src)
target_link_libraries(poolsift_core PUBLIC Threads::Threads m)
target_compile_options(poolsift_core PRIVATE ${POOLSIFT_STRICT_WARNINGS})
target_compile_definitions(poolsift_core PUBLIC POOLSIFT_VERSION_TEXT="${PROJECT_VERSION}")

add_library(poolsift SHARED $<TARGET_OBJECTS:poolsift_core>)
target_link_libraries(poolsift PRIVATE Threads::Threads m)
target_include_directories(poolsift PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(poolsift PROPERTIES VERSION ${PROJECT_VERSION}
                                          SOVERSION ${PROJECT_VERSION_MAJOR})

# Everything but main(), for the program and the unit tests.
poolsift_sources(tool_sources lab input batch output cli)
list(FILTER tool_sources EXCLUDE REGEX "/src/cli/main\\.c$")
if(NOT POOLSIFT_PDF)
    list(FILTER tool_sources EXCLUDE REGEX "/src/output/pdf/")
endif()
if(NOT POOLSIFT_XLSX)
    list(FILTER tool_sources EXCLUDE REGEX "/src/input/xlsx/")
endif()
add_library(poolsift_internal STATIC ${tool_sources})
target_link_libraries(poolsift_internal PUBLIC poolsift_core poolsift_dependencies)
target_compile_options(poolsift_internal PRIVATE ${POOLSIFT_STRICT_WARNINGS})

# Only the parsers guide the fuzzers: the tracing would slow the search's tests several times over.
if(POOLSIFT_FUZZ)
    poolsift_sources(parser_sources input)
    set_source_files_properties(${parser_sources} PROPERTIES COMPILE_OPTIONS -fsanitize=fuzzer-no-link)
endif()

add_executable(poolsift_program src/cli/main.c)
target_link_libraries(poolsift_program PRIVATE poolsift_internal)
target_compile_options(poolsift_program PRIVATE ${POOLSIFT_STRICT_WARNINGS})
set_target_properties(poolsift_program PROPERTIES OUTPUT_NAME poolsift)

include(scripts/cmake/install.cmake)

if(POOLSIFT_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
