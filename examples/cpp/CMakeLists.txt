cmake_minimum_required(VERSION 3.20)
project(traces LANGUAGES CXX)

find_package(matpick REQUIRED)
add_executable(traces traces.cpp)
target_link_libraries(traces PRIVATE matpick::matpick)
