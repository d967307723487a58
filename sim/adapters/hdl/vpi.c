/* The system tasks behind ht1621_model_vpi.v. Each instance of that module has a part of its own.
 */
#include <ht1621/hdl.h>

#include <stdlib.h>
#include <string.h>

#include <vpi_user.h>

#include "library/support/text.h"

#define PLUSARG "+ht1621="
#define MAX_ARGUMENTS 7
#define NS_EXPONENT (-9)

struct instance {
    struct instance *next;
    vpiHandle module;
    struct ht1621_hdl *part;
    bool stopped;
};

/* One place in the Verilog that calls a task. */
struct call {
    struct call *next;
    vpiHandle handle;
    struct instance *instance;
    vpiHandle argument[MAX_ARGUMENTS];
};

struct task {
    const char *name;
    PLI_INT32 type;
    size_t arguments;
    void (*run)(const struct call *call, struct ht1621_hdl *part);
};

static struct instance *instances;
static struct call *calls;

static void *or_exit(void *memory)
{
    if (!memory) {
        vpi_printf("ht1621: out of memory\n");
        exit(EXIT_FAILURE);
    }
    return memory;
}

static void say(vpiHandle module, const char *text)
{
    vpi_printf("%s: %s\n", vpi_get_str(vpiFullName, module), text);
}

static void fail(vpiHandle module, const char *why)
{
    say(module, why);
    vpip_set_return_value(EXIT_FAILURE);
}

static void stop_on_error(struct instance *instance)
{
    const char *error = ht1621_hdl_error(instance->part);
    if (!*error)
        return;
    fail(instance->module, error);
    instance->stopped = true;
    vpi_control(vpiFinish, 0);
}

static void print_findings(const struct instance *instance)
{
    for (const char *line = NULL; *(line = ht1621_hdl_next_finding(instance->part));)
        say(instance->module, line);
}

/* Values */

/* A copy to free: the simulator has one buffer for all strings. */
static char *get_text(vpiHandle object)
{
    s_vpi_value value = {.format = vpiStringVal};
    vpi_get_value(object, &value);
    return or_exit(ht1621_duplicate(value.value.str));
}

static PLI_INT32 get_number(vpiHandle object)
{
    s_vpi_value value = {.format = vpiIntVal};
    vpi_get_value(object, &value);
    return value.value.integer;
}

static uint64_t join_time(const s_vpi_time *time)
{
    return (uint64_t)time->high << 32 | time->low;
}

static uint64_t get_time(vpiHandle object)
{
    s_vpi_value value = {.format = vpiTimeVal};
    vpi_get_value(object, &value);
    return join_time(value.value.time);
}

static void put_number(vpiHandle object, PLI_INT32 number)
{
    s_vpi_value value = {.format = vpiIntVal, .value.integer = number};
    vpi_put_value(object, &value, NULL, vpiNoDelay);
}

static void put_words(vpiHandle object, const uint32_t *words, size_t count)
{
    s_vpi_vecval vector[HT1621_HDL_SEG_WORDS] = {{0}};
    for (size_t i = 0; i < count; i++)
        vector[i].aval = (PLI_INT32)words[i];
    s_vpi_value value = {.format = vpiVectorVal, .value.vector = vector};
    vpi_put_value(object, &value, NULL, vpiNoDelay);
}

/* Tasks */

/* (time, levels, outputs, bias, com, seg, next_wake) */
static void run_update(const struct call *call, struct ht1621_hdl *part)
{
    const vpiHandle *argument = call->argument;
    uint64_t now_ns = get_time(argument[0]);
    put_number(argument[2], ht1621_hdl_update(part, now_ns, get_number(argument[1])));

    uint32_t com[HT1621_HDL_COM_WORDS];
    uint32_t seg[HT1621_HDL_SEG_WORDS];
    put_number(argument[3], ht1621_hdl_levels(part, com, seg));
    put_words(argument[4], com, HT1621_COUNT(com));
    put_words(argument[5], seg, HT1621_COUNT(seg));

    uint64_t wake_ns = ht1621_hdl_next_wake(part);
    put_words(argument[6], (uint32_t[]){(uint32_t)wake_ns, wake_ns >> 32}, 2);
    print_findings(call->instance);
}

/* (field, answer) */
static void run_text(const struct call *call, struct ht1621_hdl *part)
{
    char *field = get_text(call->argument[0]);
    s_vpi_value value = {.format = vpiStringVal, .value.str = (char *)ht1621_hdl_text(part, field)};
    vpi_put_value(call->argument[1], &value, NULL, vpiNoDelay);
    free(field);
}

static void run_shows(const struct call *call, struct ht1621_hdl *part)
{
    char *field = get_text(call->argument[0]);
    char *text = get_text(call->argument[1]);
    put_number(call->handle, ht1621_hdl_shows(part, field, text));
    free(field);
    free(text);
}

static void run_icon(const struct call *call, struct ht1621_hdl *part)
{
    char *name = get_text(call->argument[0]);
    put_number(call->handle, ht1621_hdl_icon(part, name));
    free(name);
}

static void run_found(const struct call *call, struct ht1621_hdl *part)
{
    char *code = get_text(call->argument[0]);
    put_number(call->handle, ht1621_hdl_found(part, code));
    free(code);
}

/* Instances */

static const char *plusarg_settings(void)
{
    s_vpi_vlog_info info = {0};
    vpi_get_vlog_info(&info);
    for (PLI_INT32 i = 0; i < info.argc; i++) {
        if (strncmp(info.argv[i], PLUSARG, strlen(PLUSARG)) == 0)
            return info.argv[i] + strlen(PLUSARG);
    }
    return "";
}

static struct ht1621_hdl *create_part(vpiHandle module)
{
    vpiHandle parameter = vpi_handle_by_name("SETTINGS", module);
    char *own = parameter ? get_text(parameter) : or_exit(ht1621_duplicate(""));
    size_t size = strlen(own) + sizeof ";" + strlen(plusarg_settings());
    char *settings = or_exit(malloc(size));
    snprintf(settings, size, "%s;%s", own, plusarg_settings());
    struct ht1621_hdl *part = ht1621_hdl_create(settings);
    free(settings);
    free(own);
    return part;
}

static struct instance *instance_around(vpiHandle call)
{
    vpiHandle module = vpi_handle(vpiScope, call);
    while (vpi_get(vpiType, module) != vpiModule)
        module = vpi_handle(vpiScope, module);

    struct instance **link = &instances;
    while (*link && !vpi_compare_objects((*link)->module, module))
        link = &(*link)->next;
    if (!*link) {
        *link = or_exit(calloc(1, sizeof **link));
        **link = (struct instance){.module = module, .part = create_part(module)};
        stop_on_error(*link);
    }
    return *link;
}

static struct call *first_call(vpiHandle handle, const struct task *task)
{
    struct call *call = or_exit(calloc(1, sizeof *call));
    *call = (struct call){.next = calls, .handle = handle, .instance = instance_around(handle)};
    calls = call;
    vpi_put_userdata(handle, call);

    size_t count = 0;
    vpiHandle arguments = vpi_iterate(vpiArgument, handle);
    for (vpiHandle argument = NULL; arguments && (argument = vpi_scan(arguments)); count++) {
        if (count < MAX_ARGUMENTS)
            call->argument[count] = argument;
    }
    if (count != task->arguments) {
        fail(call->instance->module, "ht1621.vpi and ht1621_model_vpi.v differ; install both anew");
        call->instance->stopped = true;
        vpi_control(vpiFinish, 0);
    }
    return call;
}

static PLI_INT32 run_task(PLI_BYTE8 *user_data)
{
    const struct task *task = (const struct task *)user_data;
    vpiHandle handle = vpi_handle(vpiSysTfCall, NULL);
    const struct call *call = vpi_get_userdata(handle);
    if (!call)
        call = first_call(handle, task);
    if (!call->instance->stopped) {
        task->run(call, call->instance->part);
        stop_on_error(call->instance);
    }
    return 0;
}

/* The module's own time scale makes the simulator's at least as fine as 1 ns. */
static uint64_t simulation_ns(void)
{
    s_vpi_time time = {.type = vpiSimTime};
    vpi_get_time(NULL, &time);
    uint64_t now = join_time(&time);
    for (int exponent = vpi_get(vpiTimePrecision, NULL); exponent < NS_EXPONENT; exponent++)
        now /= 10;
    return now;
}

static void finish(const struct instance *instance)
{
    const char *verdict = ht1621_hdl_finish(instance->part, simulation_ns());
    print_findings(instance);
    if (*verdict)
        fail(instance->module, verdict);
}

static PLI_INT32 end_simulation(p_cb_data unused)
{
    (void)unused;
    for (struct instance *next = NULL; instances; instances = next) {
        next = instances->next;
        if (!instances->stopped)
            finish(instances);
        ht1621_hdl_destroy(instances->part);
        free(instances);
    }
    for (struct call *next = NULL; calls; calls = next) {
        next = calls->next;
        free(calls);
    }
    return 0;
}

static void register_tasks(void)
{
    static const struct task tasks[] = {
        {"$ht1621_update", vpiSysTask, 7, run_update}, {"$ht1621_text", vpiSysTask, 2, run_text},
        {"$ht1621_shows", vpiSysFunc, 2, run_shows},   {"$ht1621_icon", vpiSysFunc, 1, run_icon},
        {"$ht1621_found", vpiSysFunc, 1, run_found},
    };
    for (size_t i = 0; i < HT1621_COUNT(tasks); i++) {
        vpi_register_systf(&(s_vpi_systf_data){.type = tasks[i].type,
                                               .sysfunctype = vpiIntFunc,
                                               .tfname = tasks[i].name,
                                               .calltf = run_task,
                                               .user_data = (PLI_BYTE8 *)&tasks[i]});
    }
    vpi_register_cb(&(s_cb_data){.reason = cbEndOfSimulation, .cb_rtn = end_simulation});
}

void (*vlog_startup_routines[])(void) = {register_tasks, NULL};
