/* The hand-written part of the compiled module. The GIL guards all of its state. */
#ifndef PB_NATIVE_H
#define PB_NATIVE_H

#include <Python.h>

#include "biddy_ext.h"

/* From 3.12 on Python's headers return these without a reference, even for the stable ABI of 3.10.
 * A module built with them would make an older Python free None. */
#undef Py_RETURN_NONE
#undef Py_RETURN_TRUE
#undef Py_RETURN_FALSE
#undef Py_RETURN_NOTIMPLEMENTED
#define Py_RETURN_NONE return Py_NewRef(Py_None)
#define Py_RETURN_TRUE return Py_NewRef(Py_True)
#define Py_RETURN_FALSE return Py_NewRef(Py_False)
#define Py_RETURN_NOTIMPLEMENTED return Py_NewRef(Py_NotImplemented)

/* Owns one formula. The owner keeps the C manager alive and never refers to a handle that it owns,
 * so handles are in no cycle. The cycle collector does not see them, and therefore takes an owner
 * for reachable until its last handle has gone.
 *
 * A function of an installed Biddy has no formula, and its owner is a pair: see guest.c. */
typedef struct {
    PyObject ob_base;
    bx_formula *formula;
    PyObject *owner;
} pb_handle;

#define FORMULA(handle) (((pb_handle *)(handle))->formula)
#define OWNER(handle) (((pb_handle *)(handle))->owner)

#define FASTCALL(name, function, doc)                                                              \
    {name, (PyCFunction)(void (*)(void))function, METH_FASTCALL, doc}
#define SEALED (Py_TPFLAGS_DEFAULT | Py_TPFLAGS_DISALLOW_INSTANTIATION)

/* Runs a statement that may wait or take long. */
#define WITHOUT_GIL(statement)                                                                     \
    do {                                                                                           \
        PyThreadState *saved_ = PyEval_SaveThread();                                               \
        statement;                                                                                 \
        PyEval_RestoreThread(saved_);                                                              \
    } while (0)

/* cffi_bridge.h */
void *pb_pointer_of(PyObject *cdata, PyObject *ctype);
PyObject *pb_cdata_of(void *pointer, PyObject *ctype);

/* module.c */
extern PyObject *pb_formula_ctype;
/* Makes a type and adds it to the module. The reference is kept for ever. */
PyTypeObject *pb_add_type(PyObject *module, PyType_Spec *spec, PyTypeObject *base);
/* The last step of a deallocation. */
void pb_free_object(PyObject *self);

/* failure.c */
bool pb_poll(void *context);
void pb_mute_poll(bool mute);
void pb_set_main_thread(unsigned long thread);
/* Raises the exception for a code. Always NULL. */
PyObject *pb_raise(bx_error code, PyObject *owner);
/* Must follow every call that may poll. True if that call is good; otherwise it has raised. */
bool pb_settle(bool succeeded, PyObject *owner);

/* handle.c */
extern PyTypeObject *pb_handle_type;
void pb_handle_dealloc(PyObject *self);
Py_hash_t pb_handle_hash(PyObject *self);
/* A handle for the formula, which is released if there is no memory for one. */
PyObject *pb_wrap(PyTypeObject *type, PyObject *owner, bx_formula *formula);
/* pb_settle and pb_wrap, for the result of a call that may have failed. */
PyObject *pb_result(PyTypeObject *type, PyObject *owner, bx_formula *formula);
/* The slots of any handle type: operands of two types give NotImplemented. */
PyObject *pb_handle_apply(bx_operator op, PyObject *f, PyObject *g);
PyObject *pb_handle_and(PyObject *f, PyObject *g);
PyObject *pb_handle_or(PyObject *f, PyObject *g);
PyObject *pb_handle_xor(PyObject *f, PyObject *g);
PyObject *pb_handle_diff(PyObject *f, PyObject *g);
PyObject *pb_handle_compare(PyObject *f, PyObject *g, int relation);

/* guest.c */
#define IS_GUEST(handle) (!FORMULA(handle))
/* The core of any handle, borrowed. */
PyObject *pb_core_of(PyObject *handle);
/* Leaves a slot's work to the core of a guest: core.METHOD(entry, *operands). */
#define DELEGATE(guest, method, format, ...)                                                       \
    PyObject_CallMethod(pb_core_of(guest), method, "s" format, __VA_ARGS__)
/* Delegates a question on two handles, one of them a guest: 1 or 0, or -1 with an exception. */
int pb_ask_guest(const char *entry, PyObject *f, PyObject *g);

/* function.c */
extern PyTypeObject *pb_function_type;

bool pb_init_failure(PyObject *module);
bool pb_init_handle(PyObject *module);
bool pb_init_function(PyObject *module);
bool pb_init_family(PyObject *module);
bool pb_init_guest(PyObject *module);
bool pb_init_call(PyObject *module);
bool pb_init_engine(PyObject *module);

#endif
