#include "library/system/posix/posix.h"

#include "library/system/folders.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "library/system/files.h"

#define OPEN_FOLDERS 16

bool os_list_folder(const char *path, void (*take)(void *context, const char *name), void *context)
{
    DIR *folder = opendir(path);
    if (!folder)
        return false;
    for (const struct dirent *entry; (entry = readdir(folder)) != NULL;) {
        if (*entry->d_name != '.')
            take(context, entry->d_name);
    }
    closedir(folder);
    return true;
}

bool os_make_folder(const char *path)
{
    char *above = strdup(path);
    if (!above)
        return false;
    for (char *slash = above; *slash && (slash = strchr(slash + 1, '/')) != NULL; *slash = '/') {
        *slash = '\0';
        mkdir(above, 0700);
    }
    free(above);
    return mkdir(path, 0700) == 0 || ht1621_os_path_facts(path).kind == FILE_FOLDER;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    (void)status, (void)type, (void)walk;
    return remove(path);
}

bool os_remove_all(const char *path)
{
    return nftw(path, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS) == 0 || errno == ENOENT;
}

bool os_link_folder(const char *folder, const char *link)
{
    return symlink(folder, link) == 0;
}

static const char *folder_in_variable(const char *name)
{
    const char *path = getenv(name);
    return path && ht1621_os_is_absolute(path) ? path : NULL;
}

static char *join(const char *start, const char *end)
{
    size_t size = strlen(start) + strlen(end) + 1;
    char *path = malloc(size);
    if (path)
        snprintf(path, size, "%s%s", start, end);
    return path;
}

const char *os_home_folder(void)
{
    return folder_in_variable("HOME");
}

char *os_cache_folder(void)
{
    const char *chosen = folder_in_variable("XDG_CACHE_HOME"), *home = os_home_folder();
    return chosen ? strdup(chosen) : home ? join(home, "/.cache") : NULL;
}

char *os_make_temporary_folder(void)
{
    const char *chosen = folder_in_variable("TMPDIR");
    char *path = join(chosen ? chosen : "/tmp", "/ht1621sim-XXXXXX");
    if (path && mkdtemp(path))
        return path;
    free(path);
    return NULL;
}

int os_hold_file(const char *path)
{
    int descriptor = open(path, O_RDWR | O_CREAT, 0600);
    if (descriptor < 0 || flock(descriptor, LOCK_EX) == 0)
        return descriptor;
    close(descriptor);
    return NO_HANDLE;
}

void os_release_file(int handle)
{
    flock(handle, LOCK_UN);
    close(handle);
}
