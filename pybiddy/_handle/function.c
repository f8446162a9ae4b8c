/* The hot slots of pybiddy.Function. Its other methods are added by _function.py. */
#include "native.h"

PyTypeObject *pb_function_type;

static PyObject *function_not(PyObject *f) {
    bx_formula *result = bx_try_not(FORMULA(f));
    if (result)
        return pb_wrap(pb_function_type, OWNER(f), result);
    if (IS_GUEST(f))
        return DELEGATE(f, "call", "O", "bx_not", f);
    WITHOUT_GIL(result = bx_not(FORMULA(f)));
    return pb_result(pb_function_type, OWNER(f), result);
}

static bool is_function(PyObject *operand) {
    if (Py_TYPE(operand) == pb_function_type)
        return true;
    PyObject *name = PyObject_GetAttrString((PyObject *)Py_TYPE(operand), "__name__");
    if (name) {
        PyErr_Format(PyExc_TypeError, "expected a Function, not %S", name);
        Py_DECREF(name);
    }
    return false;
}

static PyObject *function_implies(PyObject *f, PyObject *g) {
    return is_function(g) ? pb_handle_apply(BX_IMPLIES, f, g) : NULL;
}

static PyObject *function_iff(PyObject *f, PyObject *g) {
    return is_function(g) ? pb_handle_apply(BX_IFF, f, g) : NULL;
}

static PyObject *function_ite(PyObject *f, PyObject *const *args, Py_ssize_t count) {
    if (count != 2)
        return PyErr_Format(PyExc_TypeError, "ite() takes 2 arguments (%zd given)", count);
    if (!is_function(args[0]) || !is_function(args[1]))
        return NULL;
    bx_formula *result = bx_try_ite(FORMULA(f), FORMULA(args[0]), FORMULA(args[1]));
    if (result)
        return pb_wrap(pb_function_type, OWNER(f), result);
    PyObject *guest = IS_GUEST(f) ? f : IS_GUEST(args[0]) ? args[0] : args[1];
    if (IS_GUEST(guest))
        return DELEGATE(guest, "call", "OOO", "bx_ite", f, args[0], args[1]);
    WITHOUT_GIL(result = bx_ite(FORMULA(f), FORMULA(args[0]), FORMULA(args[1])));
    return pb_result(pb_function_type, OWNER(f), result);
}

static PyMethodDef methods[] = {
    {"implies", function_implies, METH_O,
     "implies($self, other, /)\n--\n\nThe function `~self | other`. To test it, use `<=`."},
    {"iff", function_iff, METH_O,
     "iff($self, other, /)\n--\n\nThe function that holds where the two agree."},
    FASTCALL("ite", function_ite,
             "ite($self, then, otherwise, /)\n--\n\n"
             "The function that is `then` where this one holds, and `otherwise` elsewhere."),
    {0}};

static PyType_Slot slots[] = {
    {Py_tp_dealloc, pb_handle_dealloc}, {Py_tp_richcompare, pb_handle_compare},
    {Py_tp_hash, pb_handle_hash},       {Py_tp_methods, methods},
    {Py_nb_and, pb_handle_and},         {Py_nb_or, pb_handle_or},
    {Py_nb_xor, pb_handle_xor},         {Py_nb_subtract, pb_handle_diff},
    {Py_nb_invert, function_not},       {0}};

bool pb_init_function(PyObject *module) {
    static PyType_Spec spec = {"pybiddy.Function", sizeof(pb_handle), 0, SEALED, slots};
    return (pb_function_type = pb_add_type(module, &spec, pb_handle_type));
}
