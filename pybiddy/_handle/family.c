/* The hot slots of pybiddy.Family. Its other methods are added by _family.py. */
#include "native.h"

bool pb_init_family(PyObject *module) {
    static PyType_Slot slots[] = {
        {Py_nb_or, pb_handle_or},           {Py_nb_and, pb_handle_and},
        {Py_nb_subtract, pb_handle_diff},   {Py_nb_xor, pb_handle_xor},
        {Py_tp_hash, pb_handle_hash},       {Py_tp_richcompare, pb_handle_compare},
        {Py_tp_dealloc, pb_handle_dealloc}, {0}};
    static PyType_Spec spec = {"pybiddy.Family", sizeof(pb_handle), 0, SEALED, slots};
    return pb_add_type(module, &spec, pb_handle_type);
}
