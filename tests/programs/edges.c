/* Biddy's edge macros and refusals as a program sees them. It is both C and C++. */
#define UNIX
#define USE_BIDDY
#include <biddy.h>
#include <biddy_ext.h>

static int failures;

static void check(int holds, int line) {
    if (!holds) {
        printf("line %d\n", line);
        failures++;
    }
}

#define CHECK(condition) check(condition, __LINE__)
#define REFUSED(call, cause) (bx_clear_error(), CHECK(!(call) && bx_last_error() == (cause)))

static unsigned count_nodes(Biddy_Edge f) {
    if (Biddy_IsSelected(f))
        return 0;
    Biddy_SelectNode(f);
    if (Biddy_IsConstant(f))
        return 1;
    return 1 + count_nodes(Biddy_GetElse(f)) + count_nodes(Biddy_GetThen(f));
}

static void marks(void) {
    Biddy_Init();
    Biddy_Edge a = Biddy_AddVariableByName("a"), b = Biddy_AddVariableByName((Biddy_String) "b");
    Biddy_Edge f = a, zero = Biddy_GetConstantZero();
    CHECK(!Biddy_IsNull(a) && !Biddy_IsConstant(a) && !Biddy_GetMark(a));
    CHECK(Biddy_IsConstant(zero) && Biddy_IsTaggedConstant(zero) && Biddy_GetMark(zero));
    CHECK(Biddy_Inv(zero) == Biddy_GetConstantOne() && Biddy_Regular(zero) == Biddy_GetTerminal());
    CHECK(Biddy_InvCond(a, 2) == Biddy_Not(a) && Biddy_InvCond(a, 0) == a);
    CHECK(Biddy_IsEqvPointer(a, Biddy_Not(a)) && !Biddy_IsEqvPointer(a, b));
    Biddy_SetMark(f);
    CHECK(f == Biddy_Not(a) && Biddy_Complement(f) == f);
    Biddy_ClearMark(f);
    CHECK(f == a);
    Biddy_InvertMark(f);
    CHECK(f == Biddy_Not(a));
    CHECK(count_nodes(Biddy_Xor(a, b)) == 3);
    Biddy_Exit();
}

static void tags(void) {
    Biddy_InitAnonymous(BIDDYTYPETZBDD);
    Biddy_Variable b = Biddy_FoaVariable("b", TRUE), a = Biddy_FoaVariable("a", TRUE);
    Biddy_Edge f = Biddy_GetBaseSet();
    CHECK(Biddy_IsConstant(f) && !Biddy_IsTaggedConstant(f) && Biddy_GetTag(f) == a);
    Biddy_SetTag(f, b);
    CHECK(f == Biddy_IncTag(Biddy_GetBaseSet()) && f == Biddy_Not(Biddy_GetVariableEdge(b)));
    Biddy_ClearTag(f);
    CHECK(f == Biddy_GetConstantOne());
    Biddy_SetTag(f, 9);
    REFUSED(Biddy_Not(f), BX_BAD_ARGUMENT);
    REFUSED(Biddy_Not(Biddy_Inv(Biddy_GetVariableEdge(a))), BX_BAD_ARGUMENT);
    Biddy_Exit();
}

static void refusals(void) {
    Biddy_Manager other;
    Biddy_Edge none = NULL;
    REFUSED(Biddy_GetConstantOne(), BX_NO_MANAGER);
    Biddy_Clean();
    Biddy_PurgeAndReorder(NULL, FALSE);
    Biddy_Exit();
    Biddy_InitMNG(&other, BIDDYTYPEOFDD);
    CHECK(!other && bx_last_error() == BX_BAD_ARGUMENT);

    Biddy_Init();
    Biddy_InitMNG(&other, BIDDYTYPEZBDD);
    Biddy_Edge f = Biddy_And(Biddy_AddVariable(), Biddy_AddVariable());
    REFUSED(Biddy_Managed_AddFormula(other, "F", f, 0), BX_FOREIGN);
    CHECK(!Biddy_IsConstant(none) && !Biddy_IsOK(none));
    REFUSED(Biddy_GetThen(none), BX_BAD_ARGUMENT);
    REFUSED(Biddy_GetElse(Biddy_GetTerminal()), BX_BAD_ARGUMENT);
    REFUSED(Biddy_GetVariableName(3), BX_BAD_VARIABLE);
    REFUSED(Biddy_DeleteFormula(NULL), BX_BAD_ARGUMENT);
    Biddy_Purge();
    REFUSED(Biddy_GetTopVariable(f), BX_STALE_EDGE);
    Biddy_ExitMNG(&other);
    Biddy_Exit();
}

static void clean_from_cache(Biddy_Manager manager) {
    bx_clear_error();
    Biddy_Managed_Purge(manager);
    CHECK(bx_last_error() == BX_REENTERED);
    Biddy_ExitMNG(&manager);
    CHECK(manager != NULL);
}

static void most_variables(void) {
    Biddy_Init();
    Biddy_AddCache(clean_from_cache);
    Biddy_Edge chain = Biddy_GetConstantOne();
    while (Biddy_FoaVariable(NULL, TRUE))
        ;
    CHECK(bx_last_error() == BX_TOO_LARGE && Biddy_GetVariable("65536") == 65535);
    Biddy_Edge bottom = Biddy_FoaNode(65535, Biddy_GetConstantZero(), chain, TRUE);
    for (Biddy_Variable v = 65535; v; v--)
        chain = Biddy_FoaNode(v, chain, Biddy_GetConstantZero(), TRUE);
    CHECK(chain == Biddy_GetBaseSet());
    Biddy_Clean();
    Biddy_Purge();
    Biddy_SelectFunction(chain);
    CHECK(Biddy_IsOK(Biddy_GetElse(chain)) && Biddy_IsSelected(bottom));
    Biddy_Exit();
}

int main(void) {
    refusals();
    marks();
    tags();
    most_variables();
    if (!failures)
        puts("done");
    return failures != 0;
}
