/* For tests that use the programs as a user would. Each test has a scratch folder of its own,
 * which becomes the current folder at first use and is removed at the end. */
#ifndef HT1621_TB_SHELL_H
#define HT1621_TB_SHELL_H

#include <criterion/criterion.h>

#include <string.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The text lasts until the test ends. */
struct outcome {
    int status;
    const char *out, *err;
};

void enter_scratch_folder(void);

/* Runs a shell command with the built programs on the PATH. $SOURCE is the checkout. */
struct outcome shell(const char *format, ...) __attribute__((format(printf, 1, 2)));

void write_file(const char *path, const char *text);
void write_bytes(const char *path, const void *bytes, size_t size);
const char *read_file(const char *path);
bool file_exists(const char *path);

/* The path of a real capture. Skips the test where there is none. */
const char *real_capture(const char *name);

void expect_status_at(const char *file, int line, struct outcome outcome, int status);
void expect_text_at(const char *file, int line, const char *text, const char *part, bool wanted);

/* The parts have | between them. The text must hold each, but lack one that starts with !. */
void expect_parts(const char *text, const char *parts, const char *input);

#define expect_status(outcome, status) expect_status_at(__FILE__, __LINE__, outcome, status)
#define expect_contains(text, part) expect_text_at(__FILE__, __LINE__, text, part, true)
#define expect_lacks(text, part) expect_text_at(__FILE__, __LINE__, text, part, false)

#ifdef __cplusplus
}
#endif

#endif
