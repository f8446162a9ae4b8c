/* Calls through CFFI. No bytecode runs between a call and the taking over of its result or error,
 * so no KeyboardInterrupt can leak the one and no finaliser can overwrite the other. */
#include "native.h"

/* A C object other than a formula, which is freed before its owner is let go. */
typedef struct {
    PyObject ob_base;
    PyObject *pointer, *free, *owner;
} resource;

static PyTypeObject *resource_type;

/* Only tuples may hold handles: another thread could empty a list during the call. */
static PyObject *convert(PyObject *argument) {
    if (PyObject_TypeCheck(argument, pb_handle_type))
        return IS_GUEST(argument) ? DELEGATE(argument, "refuse", "", "share its functions")
                                  : pb_cdata_of(FORMULA(argument), pb_formula_ctype);
    if (Py_TYPE(argument) == resource_type)
        return Py_NewRef(((resource *)argument)->pointer);
    if (!PyTuple_CheckExact(argument))
        return Py_NewRef(argument);
    Py_ssize_t count = PyTuple_Size(argument);
    PyObject *converted = PyTuple_New(count);
    for (Py_ssize_t i = 0; converted && i < count; i++) {
        PyObject *item = convert(PyTuple_GetItem(argument, i));
        if (!item || PyTuple_SetItem(converted, i, item) < 0)
            Py_CLEAR(converted);
    }
    return converted;
}

/* Calls the last of the `fixed` leading arguments with the items of the tuple that follows it. */
static PyObject *invoke(PyObject *const *args, Py_ssize_t count, Py_ssize_t fixed) {
    if (count != fixed + 1 || !PyTuple_CheckExact(args[fixed]))
        return PyErr_Format(PyExc_TypeError, "expected %zd arguments and a tuple", fixed);
    PyObject *arguments = convert(args[fixed]);
    if (!arguments)
        return NULL;
    PyObject *result = PyObject_Call(args[fixed - 1], arguments, NULL);
    Py_DECREF(arguments);
    return result;
}

static PyObject *call(PyObject *module, PyObject *const *args, Py_ssize_t count) {
    (void)module;
    PyObject *result = invoke(args, count, 3);
    if (!result)
        return NULL;
    bx_formula *formula = pb_pointer_of(result, pb_formula_ctype);
    Py_DECREF(result);
    if (!formula && PyErr_Occurred())
        return NULL;
    return pb_result((PyTypeObject *)args[0], args[1], formula);
}

static bool is_negative(PyObject *number) {
    int overflow;
    long long value = PyLong_AsLongLongAndOverflow(number, &overflow);
    return !overflow && value < 0;
}

static PyObject *ask(PyObject *module, PyObject *const *args, Py_ssize_t count) {
    (void)module;
    PyObject *result = invoke(args, count, 2);
    if (!result)
        return NULL;
    bool failed = result == Py_False || (PyLong_Check(result) && is_negative(result));
    if (!pb_settle(!failed, args[0]))
        Py_CLEAR(result);
    return result;
}

/* For the calls of biddy.h, whose results do not tell failure: gives (result, error code). */
static PyObject *attempt(PyObject *module, PyObject *const *args, Py_ssize_t count) {
    (void)module;
    if (count != 4)
        return PyErr_Format(PyExc_TypeError, "expected 3 functions and a tuple");
    PyObject *cleared = PyObject_CallNoArgs(args[0]);
    PyObject *result = cleared ? invoke(args, count, 3) : NULL;
    PyObject *code = result ? PyObject_CallNoArgs(args[1]) : NULL;
    PyObject *pair = code && pb_settle(true, Py_None) ? PyTuple_Pack(2, result, code) : NULL;
    Py_XDECREF(cleared);
    Py_XDECREF(result);
    Py_XDECREF(code);
    return pair;
}

static void free_pointer(PyObject *free, PyObject *pointer) {
    PyObject *type, *value, *traceback;
    PyErr_Fetch(&type, &value, &traceback);
    Py_XDECREF(PyObject_CallFunctionObjArgs(free, pointer, NULL));
    PyErr_Restore(type, value, traceback);
}

static PyObject *acquire(PyObject *module, PyObject *const *args, Py_ssize_t count) {
    (void)module;
    PyObject *pointer = invoke(args, count, 3);
    if (!pointer)
        return NULL;
    bool made = PyObject_IsTrue(pointer);
    resource *self = pb_settle(made, args[1]) ? PyObject_New(resource, resource_type) : NULL;
    if (self) {
        self->pointer = Py_NewRef(pointer);
        self->free = Py_NewRef(args[0]);
        self->owner = Py_NewRef(args[1]);
    } else if (made) {
        free_pointer(args[0], pointer);
    }
    Py_DECREF(pointer);
    return (PyObject *)self;
}

static PyObject *resource_pointer(PyObject *self, void *unused) {
    (void)unused;
    return Py_NewRef(((resource *)self)->pointer);
}

static void resource_dealloc(PyObject *object) {
    resource *self = (resource *)object;
    free_pointer(self->free, self->pointer);
    Py_DECREF(self->pointer);
    Py_DECREF(self->free);
    Py_DECREF(self->owner);
    pb_free_object(object);
}

bool pb_init_call(PyObject *module) {
    static PyMethodDef functions[] = {FASTCALL("call", call, NULL),
                                      FASTCALL("ask", ask, NULL),
                                      FASTCALL("acquire", acquire, NULL),
                                      FASTCALL("attempt", attempt, NULL),
                                      {0}};
    static PyGetSetDef getters[] = {{"pointer", resource_pointer, NULL, NULL, NULL}, {0}};
    static PyType_Slot slots[] = {{Py_tp_dealloc, resource_dealloc}, {Py_tp_getset, getters}, {0}};
    static PyType_Spec spec = {"pybiddy._native.Resource", sizeof(resource), 0, SEALED, slots};
    return (resource_type = pb_add_type(module, &spec, NULL)) &&
           PyModule_AddFunctions(module, functions) == 0;
}
