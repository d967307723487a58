#include "library/system/posix/posix.h"

#include "library/system/programs.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "library/system/files.h"

extern char **environ;

char *os_find_program(const char *name)
{
    for (const char *folders = getenv("PATH"); folders && *folders;) {
        size_t length = strcspn(folders, ":"), size = length + strlen(name) + 2;
        char *path = malloc(size);
        if (!path)
            break;
        snprintf(path, size, "%.*s/%s", (int)length, folders, name);
        if (length && ht1621_os_path_facts(path).kind == FILE_REGULAR && access(path, X_OK) == 0)
            return path;
        free(path);
        folders += length + (folders[length] == ':');
    }
    return NULL;
}

/* Gives 0, or an errno. */
static int start(const char *const *arguments, int output, pid_t *child)
{
    posix_spawn_file_actions_t actions;
    int fault = posix_spawn_file_actions_init(&actions);
    if (fault)
        return fault;
    if (posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO) ||
        posix_spawn_file_actions_adddup2(&actions, output, STDERR_FILENO) ||
        posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0))
        fault = ENOMEM;
    else
        fault = posix_spawn(child, *arguments, &actions, NULL, (char *const *)arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    return fault;
}

enum program_end os_run_program(const char *const *arguments, FILE *printed)
{
    int ends[2];
    if (pipe(ends) != 0)
        return PROGRAM_NOT_STARTED;
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    pid_t child = 0;
    int fault = start(arguments, ends[1], &child);
    close(ends[1]);
    char bytes[4096];
    for (ssize_t size; (size = read(ends[0], bytes, sizeof bytes)) > 0;)
        fwrite(bytes, 1, (size_t)size, printed);
    close(ends[0]);
    if (fault) {
        errno = fault;
        return PROGRAM_NOT_STARTED;
    }
    int status = 0;
    if (waitpid(child, &status, 0) != child || !WIFEXITED(status))
        return PROGRAM_KILLED;
    return WEXITSTATUS(status) ? PROGRAM_FAILED : PROGRAM_SUCCEEDED;
}
