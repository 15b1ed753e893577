include("${CMAKE_CURRENT_LIST_DIR}/MatpickDependencies.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/matpickTargets.cmake")
