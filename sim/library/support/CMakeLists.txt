target_sources(ht1621_objects PRIVATE fail.c input.c output.c text.c units.c version.c words.c)
