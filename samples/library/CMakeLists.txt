cmake_minimum_required(VERSION 3.16)
project(poolsift_example LANGUAGES C)

find_package(poolsift 1 REQUIRED)
add_executable(example example.c)
target_link_libraries(example PRIVATE poolsift::poolsift)
