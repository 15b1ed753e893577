find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(matpick_bench ${sources})
target_link_libraries(matpick_bench PRIVATE matpick matpick_internal benchmark::benchmark_main)
add_dependencies(matpick_bench matpick_command)
