thread_order_dep = []
if get_option('b_sanitize').contains('thread')
  wraps = []
  foreach function : [
    'g_atomic_rc_box_release_full',
    'g_atomic_ref_count_dec',
    'g_once_init_enter',
    'g_once_init_leave',
    'g_task_new',
    'g_task_run_in_thread',
  ]
    wraps += '-Wl,--wrap=' + function
  endforeach
  thread_order_dep = declare_dependency(sources: files('vh-glib-order.c'), link_args: wraps, dependencies: gio_dep)
endif
