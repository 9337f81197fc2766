/// <reference types="unplugin-prebake/client" />
