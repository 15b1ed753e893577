cmake_minimum_required(VERSION 3.20)
project(program LANGUAGES CXX)

find_package(matpick 0.3 REQUIRED)
add_executable(program program.cpp)
target_link_libraries(program PRIVATE matpick::matpick matpick::c)
