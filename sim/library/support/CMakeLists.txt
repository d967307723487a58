target_sources(ht1621_objects PRIVATE fail.c input.c output.c pin_list.c text.c units.c version.c words.c)
