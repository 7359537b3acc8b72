#include "remote/gate.h"

#include "remote/accounts.h"
#include "remote/answer.h"
#include "remote/timer.h"

#include <sodium.h>
#include <sys/stat.h>

#define FREE_FAILURES 3
#define FIRST_DELAY_MS 250
#define LONGEST_DELAY_MS 2000
/* Between two guesses at one name from one address, however many connections they use. */
#define LONGEST_GAP_MS 500
#define FORGIVEN_AFTER_US (10 * G_TIME_SPAN_MINUTE)
#define MOST_REMEMBERED 1024
#define TICK_MS 50

typedef struct {
    SoupServerMessage *message;
    DwClientConnection *client;
    char *name;
    char *password;
    /* Stands for address, name and password together. */
    char *ticket;
    /* The account's, while the password is checked against it. */
    char *hash;
    /* If not 0, it has failed, and is told so at this time. */
    int64_t refuse_at;
} Attempt;

typedef struct {
    int count;
    int64_t last_at;
} Failures;

struct DwGate {
    DwAdmitted admitted;
    gpointer data;
    GHashTable *accounts;
    struct stat accounts_status;

    uint8_t ticket_key[crypto_generichash_KEYBYTES];
    /* From ticket to the hash that it matched. Only its own address can use one, so it is no short
     * cut for guessing. */
    GHashTable *tickets;
    /* By address, and by address and name. */
    GHashTable *failures;
    GQueue waiting;
    bool is_hashing;
    GSource *ticker;
};

GHashTable *dw_gate_accounts(DwGate *gate)
{
    g_autofree char *path = dw_accounts_path();
    const struct stat *old = &gate->accounts_status;
    struct stat now = {0};

    stat(path, &now);
    if (gate->accounts && now.st_ino == old->st_ino && now.st_size == old->st_size &&
        now.st_ctim.tv_sec == old->st_ctim.tv_sec && now.st_ctim.tv_nsec == old->st_ctim.tv_nsec)
        return gate->accounts;
    gate->accounts_status = now;
    g_clear_pointer(&gate->accounts, g_hash_table_unref);
    gate->accounts = dw_accounts_read(NULL);
    /* A file that cannot be read lets nobody in. */
    if (!gate->accounts)
        gate->accounts = g_hash_table_new(g_str_hash, g_str_equal);
    return gate->accounts;
}

static void attempt_free(Attempt *attempt)
{
    sodium_memzero(attempt->password, strlen(attempt->password));
    g_object_unref(attempt->message);
    g_free(attempt->name);
    g_free(attempt->password);
    g_free(attempt->ticket);
    g_free(attempt->hash);
    g_free(attempt);
}

/* NULL if the request has no sound name and password. */
static Attempt *attempt_new(const DwGate *gate, SoupServerMessage *message)
{
    const char *header = soup_message_headers_get_one(
        soup_server_message_get_request_headers(message), "Authorization");
    size_t size = 0;
    g_autofree guchar *decoded = header && g_ascii_strncasecmp(header, "Basic ", 6) == 0
                                     ? g_base64_decode(header + 6, &size)
                                     : NULL;
    g_autofree char *pair = decoded ? g_strndup((char *)decoded, size) : NULL;
    char *colon = pair && strlen(pair) == size ? strchr(pair, ':') : NULL;
    uint8_t ticket[crypto_generichash_BYTES];

    if (!colon)
        return NULL;

    DwClientConnection *client = dw_client_connection_of(message);
    g_autofree char *claim = g_strconcat(client->address, " ", pair, NULL);
    crypto_generichash(ticket, sizeof ticket, (uint8_t *)claim, strlen(claim), gate->ticket_key,
                       sizeof gate->ticket_key);
    *colon = '\0';
    return g_memdup2(&(Attempt){g_object_ref(message), client, dw_credential_normalise(pair),
                                dw_credential_normalise(colon + 1),
                                .ticket = g_base64_encode(ticket, sizeof ticket)},
                     sizeof(Attempt));
}

static void refuse(SoupServerMessage *message)
{
    soup_message_headers_replace(soup_server_message_get_response_headers(message),
                                 "WWW-Authenticate",
                                 "Basic realm=\"Dotwright\", charset=\"UTF-8\"");
    dw_answer_status(message, SOUP_STATUS_UNAUTHORIZED);
}

static bool admit_if_known(DwGate *gate, const Attempt *attempt)
{
    const char *hash = g_hash_table_lookup(dw_gate_accounts(gate), attempt->name);

    if (!hash || g_strcmp0(hash, g_hash_table_lookup(gate->tickets, attempt->ticket)) != 0)
        return false;
    dw_set_text(&attempt->client->name, attempt->name);
    dw_set_text(&attempt->client->hash, hash);
    gate->admitted(attempt->message, gate->data);
    return true;
}

static Failures *failures_of(DwGate *gate, const Attempt *attempt, bool by_name)
{
    char *key =
        g_strdup_printf(by_name ? "%s %.256s" : "%s", attempt->client->address, attempt->name);
    Failures *failures = g_hash_table_lookup(gate->failures, key);

    if (failures) {
        g_free(key);
    } else {
        failures = g_new0(Failures, 1);
        g_hash_table_insert(gate->failures, key, failures);
    }
    if (g_get_monotonic_time() - failures->last_at > FORGIVEN_AFTER_US)
        failures->count = 0;
    return failures;
}

static int64_t delay_us(const Failures *failures, int longest_ms)
{
    int beyond = failures->count - FREE_FAILURES;

    return beyond <= 0 ? 0 : MIN(FIRST_DELAY_MS << MIN(beyond - 1, 8), longest_ms) * (int64_t)1000;
}

static gboolean is_slight(gpointer key, gpointer failures, gpointer least)
{
    return ((Failures *)failures)->count < *(int *)least;
}

static void note_failure(DwGate *gate, Attempt *attempt)
{
    /* A flood of made-up names must not wipe the record of a real attack. */
    for (int least = 2; g_hash_table_size(gate->failures) > MOST_REMEMBERED; least *= 2)
        g_hash_table_foreach_remove(gate->failures, is_slight, &least);
    for (int by_name = 0; by_name < 2; by_name++) {
        Failures *failures = failures_of(gate, attempt, by_name);
        *failures = (Failures){MIN(failures->count + 1, UINT16_MAX), g_get_monotonic_time()};
    }
    attempt->refuse_at =
        g_get_monotonic_time() + delay_us(failures_of(gate, attempt, false), LONGEST_DELAY_MS);
}

static void proceed(DwGate *gate);

static void hash_on_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    const Attempt *attempt = data;

    g_task_return_boolean(task, dw_password_matches(attempt->hash, attempt->password));
}

static void on_hashed(GObject *source, GAsyncResult *result, gpointer data)
{
    DwGate *gate = data;
    Attempt *attempt = g_task_get_task_data(G_TASK(result));

    if (g_task_propagate_boolean(G_TASK(result), NULL)) {
        if (g_hash_table_size(gate->tickets) >= MOST_REMEMBERED)
            g_hash_table_remove_all(gate->tickets);
        g_hash_table_insert(gate->tickets, g_strdup(attempt->ticket), g_strdup(attempt->hash));
    } else {
        note_failure(gate, attempt);
    }
    g_queue_push_head(&gate->waiting, attempt);
    gate->is_hashing = false;
    proceed(gate);
}

static bool settle(DwGate *gate, const Attempt *attempt)
{
    /* One who hangs up rather than wait must not keep a place in the queue. */
    bool has_left =
        attempt->client->is_cut_off || (failures_of(gate, attempt, false)->count > FREE_FAILURES &&
                                        dw_client_connection_is_gone(attempt->client));

    if (has_left || (attempt->refuse_at != 0 && g_get_monotonic_time() >= attempt->refuse_at)) {
        refuse(attempt->message);
        return true;
    }
    dw_client_connection_renew(attempt->client);
    return attempt->refuse_at == 0 && admit_if_known(gate, attempt);
}

/* Of those whose gap has passed, the one with the cleanest record goes first. */
static void hash_next(DwGate *gate)
{
    GList *best = NULL;
    int least = INT_MAX;

    for (GList *link = gate->waiting.head; link; link = link->next) {
        const Attempt *attempt = link->data;
        const Failures *own = failures_of(gate, attempt, true);
        int record = own->count + failures_of(gate, attempt, false)->count;
        if (attempt->refuse_at == 0 && record < least &&
            g_get_monotonic_time() >= own->last_at + delay_us(own, LONGEST_GAP_MS)) {
            best = link;
            least = record;
        }
    }
    if (!best)
        return;

    Attempt *attempt = best->data;
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_hashed, gate);
    g_queue_delete_link(&gate->waiting, best);
    dw_set_text(&attempt->hash, g_hash_table_lookup(dw_gate_accounts(gate), attempt->name));
    gate->is_hashing = true;
    g_task_set_task_data(task, attempt, NULL);
    g_task_run_in_thread(task, hash_on_thread);
}

static void proceed(DwGate *gate)
{
    for (GList *link = gate->waiting.head, *next; link; link = next) {
        next = link->next;
        if (settle(gate, link->data)) {
            attempt_free(link->data);
            g_queue_delete_link(&gate->waiting, link);
        }
    }
    if (!gate->is_hashing)
        hash_next(gate);
    dw_timer_set(gate->ticker, gate->waiting.length > 0 ? TICK_MS : -1);
}

void dw_gate_check(DwGate *gate, SoupServerMessage *message)
{
    Attempt *attempt = attempt_new(gate, message);

    if (!attempt) {
        refuse(message);
    } else if (admit_if_known(gate, attempt)) {
        attempt_free(attempt);
    } else {
        g_queue_push_tail(&gate->waiting, attempt);
        proceed(gate);
    }
}

DwGate *dw_gate_new(DwAdmitted admitted, gpointer data)
{
    DwGate *gate = g_new(DwGate, 1);

    if (sodium_init() < 0)
        g_error("libsodium does not start");
    *gate = (DwGate){admitted, data,
                     .tickets = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
                     .failures = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
                     .ticker = dw_timer_new((DwTimerFunc)proceed, gate)};
    crypto_generichash_keygen(gate->ticket_key);
    return gate;
}

void dw_gate_free(DwGate *gate)
{
    /* All connections are cut off by now, so each attempt ends as soon as it is looked at. */
    for (proceed(gate); gate->is_hashing;)
        g_main_context_iteration(g_main_context_get_thread_default(), TRUE);
    dw_timer_free(gate->ticker);
    g_clear_pointer(&gate->accounts, g_hash_table_unref);
    g_hash_table_unref(gate->tickets);
    g_hash_table_unref(gate->failures);
    g_free(gate);
}
