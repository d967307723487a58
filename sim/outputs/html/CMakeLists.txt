target_sources(ht1621_tool PRIVATE display.c excerpt.c history.c observer.c page.c plot.c)
ht1621_embed(ht1621_tool page.css page.js)
