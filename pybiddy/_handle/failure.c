/* Signals during long calls, and the way from a failed call to an exception. */
#include "native.h"

#include <stdatomic.h>

static PyObject *error_factory;
static atomic_ulong main_thread;

/* Only the main thread runs signal handlers, and only it touches these. */
static bool muted;
static struct {
    PyObject *type, *value, *traceback;
} stashed;

static bool on_main_thread(void) {
    return PyThread_get_thread_ident() == main_thread;
}

void pb_set_main_thread(unsigned long thread) {
    main_thread = thread;
    muted = false;
}

void pb_mute_poll(bool mute) {
    if (on_main_thread())
        muted = mute;
}

/* Taking the GIL during a turn is safe, because nobody waits for a turn with the GIL held. */
bool pb_poll(void *context) {
    (void)context;
    if (!on_main_thread() || muted)
        return false;
    PyGILState_STATE state = PyGILState_Ensure();
    if (!stashed.type && PyErr_CheckSignals() < 0)
        PyErr_Fetch(&stashed.type, &stashed.value, &stashed.traceback);
    bool stop = stashed.type;
    PyGILState_Release(state);
    return stop;
}

PyObject *pb_raise(bx_error code, PyObject *owner) {
    PyObject *error = PyObject_CallFunction(error_factory, "iO", (int)code, owner);
    if (error) {
        PyErr_SetObject((PyObject *)Py_TYPE(error), error);
        Py_DECREF(error);
    }
    return NULL;
}

bool pb_settle(bool succeeded, PyObject *owner) {
    /* A handler's exception is raised even if the call managed to finish. */
    if (stashed.type && on_main_thread()) {
        PyErr_Restore(stashed.type, stashed.value, stashed.traceback);
        stashed.type = NULL;
        return false;
    }
    if (!succeeded)
        pb_raise(bx_last_error(), owner);
    return succeeded;
}

static PyObject *set_up(PyObject *module, PyObject *args) {
    (void)module;
    PyObject *factory;
    unsigned long thread;
    if (!PyArg_ParseTuple(args, "Ok", &factory, &thread))
        return NULL;
    error_factory = Py_NewRef(factory);
    pb_set_main_thread(thread);
    Py_RETURN_NONE;
}

bool pb_init_failure(PyObject *module) {
    static PyMethodDef functions[] = {{"set_up", set_up, METH_VARARGS, NULL}, {0}};
    return PyModule_AddFunctions(module, functions) == 0;
}
