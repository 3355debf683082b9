/* Loads the library, solves and unloads it, 1,000 times and then some: reload LIBRARY
 * Each cycle has a thread of its own, which ends after the unload and so runs any destructor left behind.
 * There are more cycles than Linux or Windows has thread-local keys. */
#define HOST_LOADS_LIBRARY
#include "host.h"

#ifdef _WIN32
#define load(path) LoadLibraryA(path)
#define find(library, name) (void (*)(void)) GetProcAddress(library, name)
#define unload(library) FreeLibrary(library)
#else
#include <dlfcn.h>
#define load(path) dlopen(path, RTLD_NOW)
#define find(library, name) dlsym(library, name)
#define unload(library) !dlclose(library)
#endif
#define IMPORT(name) __typeof__(edgecut_##name) *name = (__typeof__(name))find(library, "edgecut_" #name)

static void cycle(void *path) {
    void *library = load(path);
    CHECK(library);
    IMPORT(solve_json);
    IMPORT(buffer_data);
    IMPORT(buffer_free);
    edgecut_buffer *plan;
    const char *json;
    CHECK(solve_json("{", 1, NULL, &plan) == EDGECUT_UNREADABLE);
    OK(solve_json(SMALL_JOB, strlen(SMALL_JOB), NULL, &plan));
    OK(buffer_data(plan, &json, NULL));
    CHECK(strstr(json, "\"optimal\""));
    OK(buffer_free(plan));
    CHECK(unload(library));
}

int main(int argc, char **argv) {
    CHECK(argc == 2);
    for (int i = 0; i < 1200; i++) run_on_thread(cycle, argv[1], 0);
    cycle(argv[1]);
    return 0;
}
