ht1621_add_suite(html browser.c page.c DEPENDS ht1621sim)
