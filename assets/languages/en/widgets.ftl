widget-show = Show { $what }
widget-hide = Hide { $what }
widget-find = Find
widget-channel = Ch { $number }
