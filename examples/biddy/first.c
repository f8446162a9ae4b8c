/* A first program on Biddy's interface. It is not the text of the first example in Biddy's manual,
 * but it arrives at the same function and prints the same numbers: 4, 11 and 6.
 *
 *     make lib
 *     cc -Ivendor/biddy examples/biddy/first.c build/libbiddy/libbiddy.a -pthread -lm -o first
 */
#include "biddy.h"

int main(void) {
    Biddy_Init();
    Biddy_Edge l = Biddy_AddVariableByName("L");
    Biddy_Edge o = Biddy_AddVariableByName("O");
    Biddy_Edge r = Biddy_AddVariableByName("R");
    Biddy_Edge d = Biddy_AddVariableByName("D");

    Biddy_Edge f = Biddy_Eval1("(AND (OR L X Y) (NOT (AND L X R Z)))");
    f = Biddy_Restrict(f, Biddy_GetVariable("Y"), FALSE);
    f = Biddy_Compose(f, d, Biddy_GetVariable("Z"));
    Biddy_ResetVariablesValue();
    Biddy_SetVariableValue(Biddy_GetVariable("X"), o);
    f = Biddy_Replace(f);

    /* Equal functions are equal edges. */
    Biddy_Edge all = Biddy_And(Biddy_And(l, o), Biddy_And(r, d));
    int status = f == Biddy_Gt(Biddy_Or(l, o), all) ? EXIT_SUCCESS : EXIT_FAILURE;

    unsigned variables = Biddy_DependentVariableNumber(f);
    printf("%u variables, %.0f minterms, %u nodes\n", variables, Biddy_CountMinterm(f, variables),
           Biddy_NodeNumber(f));
    Biddy_PrintfBDD(f);
    Biddy_PrintfTable(f);
    Biddy_Exit();
    return status;
}
