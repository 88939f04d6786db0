#include "vh-application.h"
#include "vh-startup.h"

int
main (int argc, char **argv)
{
  vh_startup_init ();
  g_set_application_name ("Verhulst");

  g_autoptr (VhApplication) application = vh_application_new ();
  return g_application_run (G_APPLICATION (application), argc, argv);
}
