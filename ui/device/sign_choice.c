#include "device/sign_choice.h"

#include "signs/old_settings.h"
#include "signs/properties.h"
#include "signs/saved.h"
#include "virtual/twin.h"

struct _DwSignChoice {
    GObject parent;
    GSettings *settings;
    GFileMonitor *monitor;
    GArray *saved;
    GString *problems;
    /* Interned, or NULL. The port holds until another sign is chosen, and is never saved. */
    const char *name;
    const char *launch_port;
    DwSign sign;
};

G_DEFINE_FINAL_TYPE(DwSignChoice, dw_sign_choice, G_TYPE_OBJECT)

static guint changed_signal;

const DwSign *dw_sign_choice_sign(DwSignChoice *self)
{
    return &self->sign;
}

const GArray *dw_sign_choice_saved(DwSignChoice *self)
{
    return self->saved;
}

const GString *dw_sign_choice_problems(DwSignChoice *self)
{
    return self->problems;
}

const DwSign *dw_sign_choice_find(DwSignChoice *self, const char *name)
{
    for (guint i = 0; name && i < self->saved->len; i++)
        if (g_str_equal(g_array_index(self->saved, DwSign, i).name, name))
            return &g_array_index(self->saved, DwSign, i);
    return NULL;
}

DwSign dw_sign_choice_sign_for(DwSignChoice *self, DwRaster picture)
{
    DwSign assumed = dw_sign_resolve(&self->sign, picture);
    bool suits = assumed.kind != DW_SIGN_MATRIX && assumed.width == picture.width &&
                 assumed.height == picture.height;

    if (self->sign.kind != DW_SIGN_ANY || self->sign.port || suits)
        return self->sign;

    /* Nothing is known of a real supply, so nothing is dimmed. */
    DwSign matrix = dw_sign_new(DW_SIGN_MATRIX);
    matrix.supply_amperes = 0;
    return matrix;
}

double dw_sign_choice_supply(DwSignChoice *self)
{
    return self->sign.supply_amperes > 0 ? self->sign.supply_amperes
                                         : g_settings_get_double(self->settings, "supply-amperes");
}

static void update(DwSignChoice *self)
{
    const DwSign *saved = dw_sign_choice_find(self, self->name);
    DwSign sign = saved ? *saved : dw_sign_new(DW_SIGN_ANY);

    if (self->launch_port)
        sign.port = self->launch_port;
    dw_sign_settle(&sign);
    if (dw_sign_equal(&sign, &self->sign))
        return;
    self->sign = sign;
    g_signal_emit(self, changed_signal, 0);
}

static void read_file(DwSignChoice *self)
{
    g_autoptr(GError) error = NULL;

    g_clear_pointer(&self->saved, g_array_unref);
    self->saved = dw_signs_read(g_string_truncate(self->problems, 0), &error);
    if (error) {
        dw_note(self->problems, "%s", error->message);
        self->saved = g_array_new(FALSE, FALSE, sizeof(DwSign));
    }
}

/* Not at every event, since an editor may empty the file before it writes. */
static void on_file_changed(DwSignChoice *self, GFile *file, GFile *other, GFileMonitorEvent event)
{
    if (event != G_FILE_MONITOR_EVENT_CHANGES_DONE_HINT && event != G_FILE_MONITOR_EVENT_DELETED)
        return;
    read_file(self);
    update(self);
}

static void remember(DwSignChoice *self, const char *name)
{
    self->name = g_intern_string(name);
    g_settings_set_string(self->settings, "sign", name ? name : "");
}

void dw_sign_choice_choose(DwSignChoice *self, const char *name)
{
    g_return_if_fail(DW_IS_SIGN_CHOICE(self));

    self->launch_port = NULL;
    remember(self, name);
    update(self);
}

bool dw_sign_choice_save(DwSignChoice *self, const DwSign *sign, const char *old_name,
                         GError **error)
{
    const DwSign *old = dw_sign_choice_find(self, old_name);
    bool keeps_launch_port = old && self->launch_port && sign->port == self->launch_port;
    DwSign kept = *sign;

    if (keeps_launch_port)
        kept.port = old->port;
    if (!dw_signs_save(&kept, old_name, error))
        return false;
    if (!keeps_launch_port)
        self->launch_port = NULL;
    remember(self, sign->name);
    read_file(self);
    update(self);
    return true;
}

bool dw_sign_choice_set_supply(DwSignChoice *self, double amperes, GError **error)
{
    DwSign sign = self->sign;

    sign.supply_amperes = amperes;
    if (sign.name)
        return dw_sign_choice_save(self, &sign, sign.name, error);
    g_settings_set_double(self->settings, "supply-amperes", amperes);
    return true;
}

bool dw_sign_choice_remove(DwSignChoice *self, const char *name, GError **error)
{
    if (!dw_signs_remove(name, error))
        return false;
    read_file(self);
    dw_sign_choice_choose(self, g_strcmp0(name, self->name) == 0 ? NULL : self->name);
    return true;
}

static GVariant *look_up_setting(gpointer settings, const char *key)
{
    return g_settings_get_user_value(settings, key);
}

/* Once: the key "sign" then has a value. The old keys stay, for an older Dotwright. */
static void migrate(DwSignChoice *self)
{
    g_autoptr(GVariant) chosen = g_settings_get_user_value(self->settings, "sign");
    g_autoptr(GError) error = NULL;
    DwSign old;

    if (chosen || !dw_old_settings_to_sign(look_up_setting, self->settings, &old))
        return;

    const DwSign *namesake = dw_sign_choice_find(self, old.name);
    if (dw_signs_save(namesake ? namesake : &old, NULL, &error))
        g_settings_set_string(self->settings, "sign", old.port ? old.name : "");
    read_file(self);
    if (error)
        dw_note(self->problems, "%s", error->message);
}

static void dw_sign_choice_finalize(GObject *object)
{
    DwSignChoice *self = DW_SIGN_CHOICE(object);

    g_clear_object(&self->monitor);
    g_object_unref(self->settings);
    g_array_unref(self->saved);
    g_string_free(self->problems, TRUE);
    G_OBJECT_CLASS(dw_sign_choice_parent_class)->finalize(object);
}

static void dw_sign_choice_class_init(DwSignChoiceClass *class)
{
    G_OBJECT_CLASS(class)->finalize = dw_sign_choice_finalize;
    changed_signal = g_signal_new("changed", DW_TYPE_SIGN_CHOICE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void dw_sign_choice_init(DwSignChoice *self)
{
    g_autofree char *path = dw_signs_path();
    g_autoptr(GFile) file = g_file_new_for_path(path);

    self->problems = g_string_new(NULL);
    self->sign = dw_sign_new(DW_SIGN_ANY);
    self->monitor = g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL);
    if (self->monitor)
        g_signal_connect_object(self->monitor, "changed", G_CALLBACK(on_file_changed), self,
                                G_CONNECT_SWAPPED);
    read_file(self);
}

DwSignChoice *dw_sign_choice_new(GSettings *settings, const char *name, const char *port)
{
    DwSignChoice *self = g_object_new(DW_TYPE_SIGN_CHOICE, NULL);

    self->settings = g_object_ref(settings);
    migrate(self);

    g_autofree char *last = g_settings_get_string(settings, "sign");
    self->name = g_intern_string(name ? name : last);
    self->launch_port = g_intern_string(port);
    update(self);
    return self;
}
