genielab_add_layer(objects genielab::plugin fmt::fmt ${CMAKE_DL_LIBS})
