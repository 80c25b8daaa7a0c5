genielab_add_layer(objects genielab::plugin fmt::fmt ${CMAKE_DL_LIBS})
target_link_libraries(genielab_objects PRIVATE FastFloat::fast_float)
