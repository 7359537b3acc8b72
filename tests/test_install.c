/* The Debian package, unpacked somewhere else: what it holds, and that it works from there. */
#include "support/support.h"

#define ID "org.dotwright.Dotwright"
#define SHARE "root/usr/share/"

static void test_package(void)
{
    g_autofree char *command = g_strdup_printf(
        "unset LD_PRELOAD; cp \"$('%s' '%s' 2>package.log)\" d.deb && dpkg-deb -x d.deb root",
        source_path("build-aux/package"), built_path("."));

    expect_output(command, "");
    expect_output("dpkg-deb -f d.deb Depends | tr , '\\n' | grep -cE "
                  "'libgtk-4-1|libadwaita-1-0|libsoup-3|libsodium|libserialport0|glib-networking|"
                  "xfonts-thai'",
                  "7\n");
    expect_output("dpkg-deb -c d.deb | grep -v ' root/root ' | wc -l; ls root/usr/bin " SHARE
                  "dotwright/firmware | xargs",
                  "0\nroot/usr/bin: dotwright dotwright-cli " SHARE
                  "dotwright/firmware: bench.hex camera.hex marquee.hex max7219.hex p10.hex "
                  "panel.hex vga.hex ws2812.hex\n");
}

static void test_metadata(void)
{
    expect_output("desktop-file-validate " SHARE "applications/" ID
                  ".desktop; grep -c '^Comment\\[th\\]' " SHARE "applications/" ID ".desktop",
                  "1\n");
    expect_output("appstreamcli validate --no-net " SHARE "metainfo/" ID
                  ".metainfo.xml | grep '^[EW]:' | grep -v url-homepage-missing; "
                  "grep -c 'release version=\"" DW_VERSION "\"' " SHARE "metainfo/*",
                  "1\n");
    expect_output("glib-compile-schemas --strict " SHARE "glib-2.0/schemas", "");
    expect_output("xmllint --noout " SHARE "icons/hicolor/scalable/apps/" ID
                  ".svg && gdk-pixbuf-thumbnailer -s 64 " SHARE "icons/hicolor/scalable/apps/" ID
                  ".svg icon.png && identify -format %wx%h icon.png",
                  "64x64");
    /* These two tools exit with 0 whatever they find, so what they print counts. */
    expect_output("export XDG_DATA_DIRS=$PWD/" SHARE "; update-mime-database " SHARE
                  "mime 2>&1; gio info -a standard::content-type " SHARE
                  "dotwright/examples/welcome.dotw | tail -1",
                  "  standard::content-type: application/x-dotwright\n");
    expect_output("for page in " SHARE
                  "man/man1/*; do zcat $page | groff -k -ww -man -Tutf8 -z 2>&1; done; ls " SHARE
                  "man/man1 | xargs;"
                  "zgrep -cE '^\\.SS (capture|pwm) |max.-bytes' " SHARE
                  "man/man1/dotwright-cli.1.gz",
                  "dotwright-cli.1.gz dotwright.1.gz\n3\n");
}

static void test_completion(void)
{
    put_file("complete",
             "source " SHARE "bash-completion/completions/dotwright-cli\n"
             "try() { COMP_WORDS=(root/usr/bin/dotwright-cli \"$@\"); COMP_CWORD=$#; "
             "_dotwright_cli; echo \"${COMPREPLY[*]}\"; }\n"
             "try c; try capture --ma; try pwm --chip pic; try user ''; try convert x\n",
             -1);
    expect_output("bash complete",
                  "convert capture\n--max-bytes --mask\npic16f877 pic16f887\nadd remove list\n\n");
}

static bool has_window(void)
{
    g_auto(Outcome) outcome = shell_run("xdotool search --name heartbeat");

    return outcome.status == 0;
}

static void test_main_job(void)
{
    g_autofree char *run =
        g_strdup_printf("strace -f -e trace=%%file -o files root/usr/bin/dotwright-cli marquee "
                        "'ไทย' -o a.gif; grep -c '%s\\|%s' files;"
                        "mkdir locales; localedef -f UTF-8 -i th_TH locales/th_TH.UTF-8;"
                        "LOCPATH=$PWD/locales LC_ALL=th_TH.UTF-8 root/usr/bin/dotwright-cli --help "
                        "| grep -c 'คำสั่ง:'",
                        source_path("app"), built_path(""));
    g_autoptr(GSubprocess) studio = process_start((const char *[]){
        "root/usr/bin/dotwright", SHARE "dotwright/examples/heartbeat.dotw", NULL});

    expect_output("root/usr/bin/dotwright-cli send " SHARE
                  "dotwright/examples/heartbeat.dotw -o - | wc -l",
                  "32\n");
    expect_output(run, "0\n1\n");
    wait_until(has_window());
    g_subprocess_force_exit(studio);

    g_auto(Outcome) outcome = process_finish(studio, NULL);
    g_assert_cmpstr(outcome.err, ==, "");
}

/* This systemctl only notes its words, and starts what the unit would, by systemd's own unescaping.
 */
static void test_unit(void)
{
    put_file("systemctl",
             "#!/bin/sh\n"
             "echo \"$1 $2 $3\" >>asked; [ \"$2\" = enable ] || exit 0\n"
             "root/usr/bin/dotwright-cli play --sign \"$(systemd-escape --unescape --instance "
             "\"$4\")\" >/dev/null 2>&1 &\n",
             -1);
    expect_output("sed \"s|/usr/bin|$PWD/root&|\" "
                  "root/usr/lib/systemd/user/dotwright-play@.service >play@.service;"
                  "XDG_RUNTIME_DIR=$PWD systemd-analyze --user --man=no verify ./play@.service "
                  "2>&1 | grep play@;"
                  "grep ^ExecStart root/usr/lib/systemd/user/*",
                  "ExecStart=\"/usr/bin/dotwright-cli\" play --sign %I\n");
    expect_output("chmod +x systemctl; PATH=$PWD:$PWD/root/usr/bin:$PATH; name='ร้าน 1-2/3';"
                  "{ dotwright-cli sign add \"$name\" --kind panel;"
                  "dotwright-cli play " SHARE
                  "dotwright/examples/heartbeat.dotw --sign \"$name\" --background;"
                  "dotwright-cli play --sign \"$name\" --stop; } 2>&1 | grep -cE 'logged in|with "
                  "the computer'; cat asked",
                  "1\n--user enable --now\n--user disable --now\n");
}

static void test_server_module(void)
{
    static const char serve[] =
        "root/usr/bin/dotwright-cli capture --dir frames --count 1 --listen 127.0.0.1:0";
    g_autofree char *loaded = g_strconcat(serve, " 2>capture.log | cut -d: -f1,2", NULL);
    g_autofree char *missing = g_strconcat("rm root/usr/lib/dotwright/*.so; ", serve, NULL);

    /* Since libadwaita 1.4, the studio has GnuTLS through it, by way of AppStream. */
    expect_output("{ ldd root/usr/bin/dotwright | grep -E 'libsoup|libadwaita'; "
                  "ldd root/usr/bin/dotwright-cli | grep -E 'libsoup|libgnutls|libadwaita'; } "
                  "| cut -d- -f1",
                  "\tlibadwaita\n");
    expect_output("echo 'open sesame' | root/usr/bin/dotwright-cli user add mali", "");
    expect_output(loaded, "http://127.0.0.1\n");

    g_auto(Outcome) outcome = shell_run(missing);
    g_assert_cmpint(outcome.status, ==, 1);
    g_assert_nonnull(strstr(outcome.err, "cannot load the server (lib/dotwright/"));
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/install/package", test_package);
    g_test_add_func("/install/metadata", test_metadata);
    g_test_add_func("/install/completion", test_completion);
    g_test_add_func("/install/main-job", test_main_job);
    g_test_add_func("/install/unit", test_unit);
    g_test_add_func("/install/server-module", test_server_module);
    return test_run();
}
