/* ht1621sim: a cycle-accurate model of the HT1621 LCD controller and its family. This header
 * includes all the others.
 *
 *     #include <ht1621/ht1621.h>
 *     printf("ht1621sim %s\n", ht1621_version());
 */
#ifndef HT1621_HT1621_H
#define HT1621_HT1621_H

#include <ht1621/board.h>
#include <ht1621/chip.h>
#include <ht1621/finding.h>
#include <ht1621/glass.h>
#include <ht1621/host.h>
#include <ht1621/waveform.h>

#define HT1621_VERSION "1.0.0"

HT1621_API_BEGIN

/* The HT1621_VERSION of the library that the program runs with. */
const char *ht1621_version(void);

HT1621_API_END

#endif
