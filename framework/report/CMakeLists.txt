genielab_add_layer(report genielab_experiment)

# Only the exports handle each object in a hot loop.
genielab_optimise_lightly(genielab_report)
set_source_files_properties(exports.cpp PROPERTIES
  COMPILE_OPTIONS $<$<CONFIG:Release>:-O2> SKIP_UNITY_BUILD_INCLUSION ON)
