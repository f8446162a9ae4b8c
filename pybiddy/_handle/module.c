/* The module's entry. */
#include "native.h"

PyObject *pb_cffi_module(void);

PyObject *pb_formula_ctype;

PyTypeObject *pb_add_type(PyObject *module, PyType_Spec *spec, PyTypeObject *base) {
    PyTypeObject *type = (PyTypeObject *)PyType_FromSpecWithBases(spec, (PyObject *)base);
    if (type && PyModule_AddType(module, type) < 0)
        Py_CLEAR(type);
    return type;
}

void pb_free_object(PyObject *self) {
    PyObject *type = (PyObject *)Py_TYPE(self);
    PyObject_Free(self);
    Py_DECREF(type);
}

static bool find_formula_ctype(PyObject *module) {
    PyObject *ffi = PyObject_GetAttrString(module, "ffi");
    if (!ffi)
        return false;
    pb_formula_ctype = PyObject_CallMethod(ffi, "typeof", "s", "bx_formula *");
    Py_DECREF(ffi);
    return pb_formula_ctype;
}

__attribute__((visibility("default"))) PyObject *PyInit__native(void) {
    PyObject *module = pb_cffi_module();
    if (module && !(find_formula_ctype(module) && pb_init_failure(module) &&
                    pb_init_handle(module) && pb_init_function(module) && pb_init_family(module) &&
                    pb_init_guest(module) && pb_init_call(module) && pb_init_engine(module)))
        Py_CLEAR(module);
    return module;
}
