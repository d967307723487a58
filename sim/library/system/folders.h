/* Folders, for the programs alone. A call that fails leaves its cause in errno. */
#ifndef HT1621_SYSTEM_FOLDERS_H
#define HT1621_SYSTEM_FOLDERS_H

#include <stdbool.h>

/* Calls the function with each name in a folder but the hidden ones, in no certain order. */
bool os_list_folder(const char *path, void (*take)(void *context, const char *name), void *context);

/* With any folders above it that are missing. It may be there already. */
bool os_make_folder(const char *path);

/* A file, or a folder with all that it holds. A link is removed, and never followed. True if
 * nothing is left at the path. */
bool os_remove_all(const char *path);

/* Gives a folder a second path. */
bool os_link_folder(const char *folder, const char *link);

/* The user's own folder; NULL if it is not known. */
const char *os_home_folder(void);

/* The caller frees these paths, which are NULL on failure. The first is where the user's programs
 * keep what they can make again, and may not exist yet. The second is new and empty. */
char *os_cache_folder(void);
char *os_make_temporary_folder(void);

/* Waits until no other process holds the file, which it makes if need be. Programs that this one
 * starts hold it too, in case they outlive it. Gives a handle, or NO_HANDLE. */
int os_hold_file(const char *path);
void os_release_file(int handle);

#endif
