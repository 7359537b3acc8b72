/* Messages follow the locale; files and JSON do not. */
#include "support/support.h"

static void test_results_do_not_vary(void)
{
    put_file("a.dws", "OUTTEXT 0,0,A\nNEWLAYER\nNEWFRAME\nMESSAGE {date} {year}\n", -1);
    put_file("a.csv", "t,v\n0,1.5\n1,-2.25\n2,1e3\n", -1);
    put_file("results",
             "set -e; mkdir $1; cd $1; export LC_ALL=$1.UTF-8 LOCPATH=$HOME/locales\n"
             "for kind in dotw grid h py asm gif png; do $CLI run ../a.dws -o a.$kind; done\n"
             "$CLI scope --csv ../a.csv -o scope.grid; $CLI bench leds bounce -o leds.h\n"
             "$CLI ports --json --probe --port virtual:vga >ports.json\n"
             "for form in json code; do $CLI pwm --chip pic16f877 --clock 18.432M --frequency 4000 "
             "--duty 12.5 --$form >pwm.$form; done\n"
             "$CLI capture --port virtual:camera,fast --dir ../$1.frames --count 1; ls "
             "../$1.frames | cut -c1-18 >frames\n",
             -1);
    expect_output("mkdir locales; for name in th_TH de_DE; do localedef -f UTF-8 -i $name "
                  "locales/$name.UTF-8; done;"
                  "for name in C th_TH de_DE; do sh results $name 2>$name.log || exit; done; diff "
                  "-r C th_TH; diff -r C de_DE",
                  "");

    g_autofree char *said = get_file("th_TH.log", NULL);
    assert_contains(said, "เฟรม");
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/locale/results-do-not-vary", test_results_do_not_vary);
    return test_run();
}
