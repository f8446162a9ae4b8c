/* Guests: the Functions of a manager that runs on an installed Biddy.
 *
 * A guest has a NULL formula, which every bx_try call declines, so the slots look for guests only
 * on their slow paths. Its owner is a pair of the core and the object that holds its edge. */
#include "native.h"

PyObject *pb_core_of(PyObject *handle) {
    return IS_GUEST(handle) ? PyTuple_GetItem(OWNER(handle), 0) : OWNER(handle);
}

int pb_ask_guest(const char *entry, PyObject *f, PyObject *g) {
    PyObject *answer = DELEGATE(IS_GUEST(f) ? f : g, "ask", "OO", entry, f, g);
    int truth = answer ? PyObject_IsTrue(answer) : -1;
    Py_XDECREF(answer);
    return truth;
}

static PyObject *guest(PyObject *module, PyObject *args) {
    (void)module;
    PyObject *core, *held;
    return PyArg_ParseTuple(args, "OO", &core, &held) ? pb_wrap(pb_function_type, args, NULL)
                                                      : NULL;
}

static PyObject *held_by(PyObject *module, PyObject *f) {
    (void)module;
    if (Py_TYPE(f) != pb_function_type || !IS_GUEST(f))
        return PyErr_Format(PyExc_TypeError, "expected a Function of an installed library");
    return Py_NewRef(PyTuple_GetItem(OWNER(f), 1));
}

bool pb_init_guest(PyObject *module) {
    static PyMethodDef functions[] = {
        {"guest", guest, METH_VARARGS, NULL}, {"held_by", held_by, METH_O, NULL}, {0}};
    return PyModule_AddFunctions(module, functions) == 0;
}
