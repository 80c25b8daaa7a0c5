genielab_add_layer(objects genielab::plugin fmt::fmt)
