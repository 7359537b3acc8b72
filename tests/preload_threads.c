/*
 * Preloaded under ThreadSanitizer. GLib's locks, counts and tasks are built on futexes and atomics
 * in code that the sanitizer does not see, so it is told here of the order that each one gives.
 */
#include <dlfcn.h>
#include <gio/gio.h>

#define NEXT(function) ((__typeof__(&(function)))next(&cached, #function))
#define CACHE static void *cached

/* Absent in the shells and tools that tests start. */
void __tsan_acquire(const void *address) __attribute__((weak));
void __tsan_release(const void *address) __attribute__((weak));

static void *next(void **cached, const char *name)
{
    if (!__atomic_load_n(cached, __ATOMIC_RELAXED))
        __atomic_store_n(cached, dlsym(RTLD_NEXT, name), __ATOMIC_RELAXED);
    return __atomic_load_n(cached, __ATOMIC_RELAXED);
}

static void acquire(const void *address)
{
    if (__tsan_acquire)
        __tsan_acquire(address);
}

static void release(const void *address)
{
    if (__tsan_release)
        __tsan_release(address);
}

void g_mutex_lock(GMutex *mutex)
{
    CACHE;
    NEXT(g_mutex_lock)(mutex);
    acquire(mutex);
}

void g_mutex_unlock(GMutex *mutex)
{
    CACHE;
    release(mutex);
    NEXT(g_mutex_unlock)(mutex);
}

void g_rec_mutex_lock(GRecMutex *mutex)
{
    CACHE;
    NEXT(g_rec_mutex_lock)(mutex);
    acquire(mutex);
}

void g_rec_mutex_unlock(GRecMutex *mutex)
{
    CACHE;
    release(mutex);
    NEXT(g_rec_mutex_unlock)(mutex);
}

void g_cond_wait(GCond *cond, GMutex *mutex)
{
    CACHE;
    release(mutex);
    NEXT(g_cond_wait)(cond, mutex);
    acquire(mutex);
}

gboolean g_cond_wait_until(GCond *cond, GMutex *mutex, gint64 end_time)
{
    CACHE;
    release(mutex);
    gboolean woken = NEXT(g_cond_wait_until)(cond, mutex, end_time);
    acquire(mutex);
    return woken;
}

gboolean g_atomic_ref_count_dec(gatomicrefcount *count)
{
    CACHE;
    release(count);
    gboolean is_last = NEXT(g_atomic_ref_count_dec)(count);
    if (is_last)
        acquire(count);
    return is_last;
}

/* Whoever finds that a thing is theirs alone may change it. */
gboolean g_atomic_ref_count_compare(gatomicrefcount *count, gint value)
{
    CACHE;
    gboolean is_equal = NEXT(g_atomic_ref_count_compare)(count, value);
    if (is_equal)
        acquire(count);
    return is_equal;
}

/* These two clear their object inside, so the order is given whoever is last. */
void g_atomic_rc_box_release_full(gpointer box, GDestroyNotify clear)
{
    CACHE;
    release(box);
    acquire(box);
    NEXT(g_atomic_rc_box_release_full)(box, clear);
}

void(g_object_unref)(gpointer object)
{
    CACHE;
    release(object);
    acquire(object);
    NEXT(g_object_unref)(object);
}

static void run_task(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    acquire(task);
    ((GTaskThreadFunc)g_object_get_data(G_OBJECT(task), "work"))(task, source, data, cancellable);
    release(task);
}

void g_task_run_in_thread(GTask *task, GTaskThreadFunc work)
{
    CACHE;
    g_object_set_data(G_OBJECT(task), "work", (gpointer)work);
    release(task);
    NEXT(g_task_run_in_thread)(task, run_task);
}

gboolean g_task_propagate_boolean(GTask *task, GError **error)
{
    CACHE;
    acquire(task);
    return NEXT(g_task_propagate_boolean)(task, error);
}

gpointer g_task_propagate_pointer(GTask *task, GError **error)
{
    CACHE;
    acquire(task);
    return NEXT(g_task_propagate_pointer)(task, error);
}
