/* The owner of a C manager, and the steps that must not be cut in two: declaring and forking. */
#include "native.h"

#include <time.h>

/* Like a handle it is hidden from the cycle collector, so no finaliser can find it freed. */
typedef struct engine {
    PyObject ob_base;
    bx_manager *manager;
    struct engine *previous, *next;
    unsigned long claimant; /* the thread that is declaring or forking, or 0 */
    bool forking, paused;
} engine;

/* The head of a ring of all engines, oldest first. */
static engine engines = {.previous = &engines, .next = &engines};

static PyObject *engine_new(PyTypeObject *type, PyObject *args, PyObject *keywords) {
    (void)keywords;
    int kind;
    if (!PyArg_ParseTuple(args, "i", &kind))
        return NULL;
    bx_manager *manager = bx_manager_new((bx_kind)kind);
    if (!manager)
        return pb_raise(bx_last_error(), Py_None);
    engine *self = (engine *)PyType_GenericAlloc(type, 0);
    if (!self) {
        bx_manager_free(manager);
        return NULL;
    }
    bx_set_poll(manager, pb_poll, NULL);
    self->manager = manager;
    self->previous = engines.previous;
    self->next = &engines;
    self->previous->next = engines.previous = self;
    return &self->ob_base;
}

static void engine_dealloc(PyObject *object) {
    engine *self = (engine *)object;
    self->previous->next = self->next;
    self->next->previous = self->previous;
    bx_manager_free(self->manager);
    pb_free_object(object);
}

static PyObject *engine_address(PyObject *self, PyObject *unused) {
    (void)unused;
    return PyLong_FromVoidPtr(((engine *)self)->manager);
}

static bool try_claim(engine *self) {
    if (self->claimant) {
        struct timespec moment = {.tv_nsec = 100000};
        WITHOUT_GIL(nanosleep(&moment, NULL));
    }
    if (self->claimant)
        return false;
    self->claimant = PyThread_get_thread_ident();
    return true;
}

/* Enters in `fresh` the wanted names that have no number yet, with the numbers they will get. */
static bool number_fresh(PyObject *wanted, PyObject *numbers, PyObject *fresh) {
    Py_ssize_t next = PyDict_Size(numbers) + 1;
    for (Py_ssize_t i = 0; i < PyList_Size(wanted); i++) {
        PyObject *name = PyList_GetItem(wanted, i);
        if (PyDict_GetItem(numbers, name) || PyDict_GetItem(fresh, name))
            continue;
        PyObject *number = PyLong_FromSsize_t(next++);
        bool entered = number && PyDict_SetItem(fresh, name, number) == 0;
        Py_XDECREF(number);
        if (!entered)
            return false;
    }
    return true;
}

static bool declare_fresh(engine *self, PyObject *core, PyObject *fresh, PyObject *names,
                          PyObject *numbers) {
    Py_ssize_t count = PyDict_Size(fresh);
    if (!count)
        return true;
    bx_var first;
    WITHOUT_GIL(first = bx_declare(self->manager, (uint32_t)Py_MIN(count, INT32_MAX)));
    PyObject *name;
    for (Py_ssize_t at = 0; first && PyDict_Next(fresh, &at, &name, NULL);)
        if (PyList_Append(names, name) < 0)
            return false;
    return (!first || PyDict_Update(numbers, fresh) == 0) && pb_settle(first, core);
}

static PyObject *engine_declare(PyObject *object, PyObject *args) {
    engine *self = (engine *)object;
    PyObject *core, *wanted, *names, *numbers;
    if (!PyArg_ParseTuple(args, "OO!O!O!", &core, &PyList_Type, &wanted, &PyList_Type, &names,
                          &PyDict_Type, &numbers))
        return NULL;
    if (self->claimant == PyThread_get_thread_ident())
        return pb_raise(BX_REENTERED, core);
    /* Made before the claim, because making it may run finalisers. */
    PyObject *fresh = PyDict_New();
    while (fresh && !try_claim(self))
        if (PyErr_CheckSignals() < 0)
            Py_CLEAR(fresh);
    if (!fresh)
        return NULL;
    bool done =
        number_fresh(wanted, numbers, fresh) && declare_fresh(self, core, fresh, names, numbers);
    self->claimant = 0;
    Py_DECREF(fresh);
    return done ? Py_NewRef(Py_None) : NULL;
}

static PyObject *engine_variables(PyObject *self, PyObject *args) {
    PyObject *core;
    unsigned first, count;
    if (!PyArg_ParseTuple(args, "OII", &core, &first, &count))
        return NULL;
    bx_formula **formulae = PyMem_Calloc(count, sizeof *formulae);
    if (!formulae)
        return PyErr_NoMemory();
    bool made;
    WITHOUT_GIL(made = bx_variables(((engine *)self)->manager, first, count, formulae));
    PyObject *functions = pb_settle(made, core) ? PyTuple_New(count) : NULL;
    for (unsigned i = 0; made && i < count; i++) {
        if (!functions) {
            bx_release(formulae[i]);
            continue;
        }
        PyObject *function = pb_wrap(pb_function_type, core, formulae[i]);
        if (!function || PyTuple_SetItem(functions, i, function) < 0)
            Py_CLEAR(functions);
    }
    PyMem_Free(formulae);
    return functions;
}

/* Waits until no other thread is inside any manager, since only this one lives on in the child.
 * Python ignores what a fork hook raises, so signals are left pending until the fork is over. */
static PyObject *before_fork(PyObject *module, PyObject *unused) {
    (void)module, (void)unused;
    pb_mute_poll(true);
    for (engine *e = engines.next; e != &engines; e = e->next) {
        if (e->claimant == PyThread_get_thread_ident())
            continue;
        Py_INCREF(&e->ob_base);
        while (!try_claim(e))
            continue;
        e->forking = true;
        WITHOUT_GIL(e->paused = bx_pause(e->manager));
    }
    pb_mute_poll(false);
    Py_RETURN_NONE;
}

static PyObject *after_fork(PyObject *module, PyObject *unused) {
    (void)module, (void)unused;
    for (engine *e = engines.next, *next; e != &engines; e = next) {
        next = e->next;
        if (!e->forking || e->claimant != PyThread_get_thread_ident())
            continue;
        if (e->paused)
            bx_resume(e->manager);
        e->forking = false;
        e->claimant = 0;
        Py_DECREF(&e->ob_base);
    }
    Py_RETURN_NONE;
}

static PyObject *after_fork_in_child(PyObject *module, PyObject *unused) {
    pb_set_main_thread(PyThread_get_thread_ident());
    return after_fork(module, unused);
}

bool pb_init_engine(PyObject *module) {
    static PyMethodDef functions[] = {
        {"before_fork", before_fork, METH_NOARGS, NULL},
        {"after_fork_in_parent", after_fork, METH_NOARGS, NULL},
        {"after_fork_in_child", after_fork_in_child, METH_NOARGS, NULL},
        {0}};
    static PyMethodDef methods[] = {{"address", engine_address, METH_NOARGS, NULL},
                                    {"declare", engine_declare, METH_VARARGS, NULL},
                                    {"variables", engine_variables, METH_VARARGS, NULL},
                                    {0}};
    static PyType_Slot slots[] = {
        {Py_tp_new, engine_new}, {Py_tp_dealloc, engine_dealloc}, {Py_tp_methods, methods}, {0}};
    static PyType_Spec spec = {"pybiddy._native.Engine", sizeof(engine), 0, Py_TPFLAGS_DEFAULT,
                               slots};
    return pb_add_type(module, &spec, NULL) && PyModule_AddFunctions(module, functions) == 0;
}
