translations = import('i18n').gettext('lotgate')[0]
