/* Included by the code that CFFI generates, which alone can reach CFFI's conversions. */
#include "native.h"

#include "biddy.h"

void *pb_pointer_of(PyObject *cdata, PyObject *ctype) {
    return _cffi_to_c_pointer(cdata, (struct _cffi_ctypedescr *)ctype);
}

PyObject *pb_cdata_of(void *pointer, PyObject *ctype) {
    return _cffi_from_c_pointer(pointer, (struct _cffi_ctypedescr *)ctype);
}

/* The true entry is in module.c: it adds our types to the module that CFFI makes. */
#define PyInit__native pb_cffi_module
