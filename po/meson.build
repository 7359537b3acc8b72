i18n.gettext('dotwright', preset: 'glib')
