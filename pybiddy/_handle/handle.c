/* What all handle types share: ownership, the binary operators, comparison and hash. */
#include "native.h"

PyTypeObject *pb_handle_type;

PyObject *pb_wrap(PyTypeObject *type, PyObject *owner, bx_formula *formula) {
    pb_handle *self = PyObject_Malloc(sizeof *self);
    if (!self) {
        bx_release(formula);
        return PyErr_NoMemory();
    }
    Py_INCREF(owner);
    self->formula = formula;
    self->owner = owner;
    return PyObject_Init(&self->ob_base, type);
}

PyObject *pb_result(PyTypeObject *type, PyObject *owner, bx_formula *formula) {
    if (pb_settle(formula, owner))
        return pb_wrap(type, owner, formula);
    bx_release(formula);
    return NULL;
}

void pb_handle_dealloc(PyObject *self) {
    PyObject *owner = OWNER(self);
    bx_release(FORMULA(self));
    pb_free_object(self);
    Py_DECREF(owner);
}

PyObject *pb_handle_apply(bx_operator op, PyObject *f, PyObject *g) {
    if (Py_TYPE(f) != Py_TYPE(g))
        Py_RETURN_NOTIMPLEMENTED;
    bx_formula *result = bx_try_apply(op, FORMULA(f), FORMULA(g));
    if (result)
        return pb_wrap(Py_TYPE(f), OWNER(f), result);
    if (IS_GUEST(f) || IS_GUEST(g))
        return DELEGATE(IS_GUEST(f) ? f : g, "call", "iOO", "bx_apply", (int)op, f, g);
    /* Whatever the cause, the ordinary call either gets past it or reports it. */
    WITHOUT_GIL(result = bx_apply(op, FORMULA(f), FORMULA(g)));
    return pb_result(Py_TYPE(f), OWNER(f), result);
}

#define OPERATOR(name, op)                                                                         \
    PyObject *name(PyObject *f, PyObject *g) {                                                     \
        return pb_handle_apply(op, f, g);                                                          \
    }

OPERATOR(pb_handle_and, BX_AND)
OPERATOR(pb_handle_or, BX_OR)
OPERATOR(pb_handle_xor, BX_XOR)
OPERATOR(pb_handle_diff, BX_DIFF)

/* These two give 1 or 0, or -1 with an exception. */
static int equal(PyObject *f, PyObject *g) {
    if (f == g || OWNER(f) != OWNER(g))
        return f == g || pb_core_of(f) != pb_core_of(g) ? f == g : pb_ask_guest("bx_equal", f, g);
    int answer = bx_try_equal(FORMULA(f), FORMULA(g));
    if (answer >= 0)
        return answer;
    WITHOUT_GIL(answer = bx_equal(FORMULA(f), FORMULA(g)));
    return pb_settle(answer >= 0, OWNER(f)) ? answer : -1;
}

static int below(PyObject *f, PyObject *g, bool strictly) {
    int answer;
    if (IS_GUEST(f) || IS_GUEST(g)) {
        answer = pb_ask_guest("bx_leq", f, g);
    } else {
        WITHOUT_GIL(answer = bx_leq(FORMULA(f), FORMULA(g)));
        if (!pb_settle(answer >= 0, OWNER(f)))
            return -1;
    }
    if (answer <= 0 || !strictly)
        return answer;
    answer = equal(f, g);
    return answer < 0 ? -1 : !answer;
}

PyObject *pb_handle_compare(PyObject *f, PyObject *g, int relation) {
    if (Py_TYPE(f) != Py_TYPE(g))
        Py_RETURN_NOTIMPLEMENTED;
    int answer;
    if (relation == Py_EQ || relation == Py_NE)
        answer = equal(f, g);
    else if (relation == Py_LE || relation == Py_LT)
        answer = below(f, g, relation == Py_LT);
    else
        answer = below(g, f, relation == Py_GT);
    if (answer < 0)
        return NULL;
    if (answer != (relation == Py_NE))
        Py_RETURN_TRUE;
    Py_RETURN_FALSE;
}

Py_hash_t pb_handle_hash(PyObject *self) {
    uint64_t hash;
    if (!bx_try_hash(FORMULA(self), &hash)) {
        if (IS_GUEST(self))
            return PyObject_Hash(PyTuple_GetItem(OWNER(self), 1));
        bool done;
        WITHOUT_GIL(done = bx_hash(FORMULA(self), &hash));
        if (!pb_settle(done, OWNER(self)))
            return -1;
    }
    return (Py_hash_t)hash == -1 ? -2 : (Py_hash_t)hash;
}

static PyObject *get_owner(PyObject *self, void *closure) {
    (void)closure;
    return Py_NewRef(pb_core_of(self));
}

static PyObject *get_literal(PyObject *self, void *closure) {
    (void)closure;
    return PyLong_FromLong(IS_GUEST(self) ? 0 : bx_known_literal(FORMULA(self)));
}

bool pb_init_handle(PyObject *module) {
    static PyGetSetDef attributes[] = {
        {.name = "_core", .get = get_owner}, {.name = "_literal", .get = get_literal}, {0}};
    static PyType_Slot slots[] = {
        {Py_tp_dealloc, pb_handle_dealloc}, {Py_tp_getset, attributes}, {0}};
    static PyType_Spec spec = {"pybiddy._native.Handle", sizeof(pb_handle), 0,
                               SEALED | Py_TPFLAGS_BASETYPE, slots};
    return (pb_handle_type = pb_add_type(module, &spec, NULL));
}
