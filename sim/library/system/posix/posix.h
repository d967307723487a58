/* Comes first in each file of this folder. All other code is compiled as plain C11. */
#ifndef HT1621_POSIX_POSIX_H
#define HT1621_POSIX_POSIX_H

#define _XOPEN_SOURCE 700

#endif
