# Each test_NAME.py is the test cli.NAME, so that ctest can run them side by side.

# The distribution's packages serve its own Python, which need not be first on PATH.
find_program(GENIELAB_PYTHON python3 HINTS /usr/bin DOC "A Python with pytest and SciPy")

file(GLOB files CONFIGURE_DEPENDS test_*.py)
foreach(file IN LISTS files)
  string(REGEX REPLACE ".*/test_(.*)\\.py$" "cli.\\1" name ${file})
  add_test(NAME ${name}
           COMMAND ${GENIELAB_PYTHON} -B -m pytest -q -rfEs -p no:cacheprovider ${file})
  set_tests_properties(${name} PROPERTIES
    LABELS cli
    ENVIRONMENT GENIELAB=$<TARGET_FILE:genielab>
    SKIP_REGULAR_EXPRESSION "\n[0-9]+ skipped in ")
endforeach()
