genielab_add_layer(data genielab::plugin fmt::fmt)
