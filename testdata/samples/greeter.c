/* A sequential GEOS application: it shows one dialog and returns to the deskTop. */
#include <geos.h>

int main(void)
{
    DlgBoxOk(CBOLDON "Greetings from geosfs." CPLAINTEXT, "This file came here in one piece.");
    return 0;
}
