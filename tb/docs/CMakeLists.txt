ht1621_add_suite(docs docs.c DEPENDS ht1621sim)
