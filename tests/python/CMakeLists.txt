# The suite runs twice: with the distribution's packages, and with the newest, which `./dev test`
# installs beside nanobind.
if(NOT GENIELAB_PYTHON_MODULE)
  return()
endif()

set(names distribution newest)
set(interpreters ${GENIELAB_PYTHON} ${Python_EXECUTABLE})
set(choices "not newest" "not compiler")
foreach(name interpreter choice IN ZIP_LISTS names interpreters choices)
  add_test(NAME python.${name}
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run ${PROJECT_BINARY_DIR} ${interpreter} -m ${choice})
  set_tests_properties(python.${name} PROPERTIES LABELS python)
endforeach()
