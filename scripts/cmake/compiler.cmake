set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_C_FLAGS_RELEASE "-O2")
# A line for each of some 300 files would bury the warnings.
set_property(GLOBAL PROPERTY RULE_MESSAGES OFF)
set_property(GLOBAL PROPERTY TARGET_MESSAGES OFF)

add_compile_definitions(_GNU_SOURCE)
# Fused multiply-add rounds differently, and plans must be the same bytes on every processor.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Werror -ffp-contract=off
                    -ffile-prefix-map=${PROJECT_SOURCE_DIR}/=)
set(POOLSIFT_STRICT_WARNINGS -Wconversion -Wsign-conversion -Wdouble-promotion -Wcast-qual
    -Wformat=2 -Wstrict-prototypes -Wmissing-prototypes -Wundef -Wvla -Wwrite-strings)
if(CMAKE_C_COMPILER_ID MATCHES Clang)
    # Newer clangs apply a C++ rule here. In C an enumeration constant is a plain int.
    list(APPEND POOLSIFT_STRICT_WARNINGS -Wno-enum-float-conversion)
endif()

if(POOLSIFT_SANITIZE)
    add_compile_options(-fsanitize=${POOLSIFT_SANITIZE} -fno-sanitize-recover=all
                        -fno-omit-frame-pointer -g1)
    add_link_options(-fsanitize=${POOLSIFT_SANITIZE})
endif()
