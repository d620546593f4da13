widget-show = Mostra { $what }
widget-hide = Nascondi { $what }
widget-find = Cerca
widget-channel = Can. { $number }
