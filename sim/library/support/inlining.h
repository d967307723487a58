/* For the few paths that every edge takes, where a profile showed that the compiler chose badly. */
#ifndef HT1621_SUPPORT_INLINING_H
#define HT1621_SUPPORT_INLINING_H

#ifdef __GNUC__
#define HT1621_ALL_IN_LINE __attribute__((flatten))
#define HT1621_OUT_OF_LINE __attribute__((noinline))
#else
#define HT1621_ALL_IN_LINE
#define HT1621_OUT_OF_LINE
#endif

#endif
